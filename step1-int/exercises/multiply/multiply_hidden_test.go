package multiply_test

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
		a, b, c := random.Int32(), random.Int32(), random.Int32()
		exercise.Gives(t, step, fmt.Sprintf("%d + %d * %d ^ 3 * (%[1]d + %d)", a, b, c), fmt.Sprint(a+b*c*c*c*(a+b)), "check the levels")
	}
}

func TestLargeExponent(t *testing.T) {
	defer exercise.Guard(t)
	// Odd numbers repeat every 2^30 powers.
	exercise.Gives(t, step, "3 ^ 1073741829", "243", "a power wraps around as repeated multiplication would")
}
