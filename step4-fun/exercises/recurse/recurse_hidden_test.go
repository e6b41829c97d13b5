package recurse_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/vareffect/shared/exercise"
)

func TestRandomArguments(t *testing.T) {
	defer exercise.Guard(t)
	random := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		a, b := random.Int32(), random.Int32N(30)
		program := fmt.Sprintf(`let rec fun times(a, b) = let fun less() = times(a, pred(b)) in if b then a + less() else 0 in
			let rec fun twice(n) = if n then twice(pred(n)) + twice(pred(n)) else %d in times(twice(3), %d)`, a, b)
		exercise.Gives(t, step, program, fmt.Sprint(8*a*b), "each call has parameters of its own")
	}
}
