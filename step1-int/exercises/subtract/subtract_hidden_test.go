package subtract_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		a, b, c, d := random.Int32(), random.Int32(), random.Int32(), random.Int32()
		exercise.Gives(t, step, fmt.Sprintf("%d - %d - (%d - %d) + %d", a, b, c, d, b), fmt.Sprint(a-c+d), "check the order of the operands")
	}
}
