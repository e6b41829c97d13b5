package multiply_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/vareffect/shared/exercise"
)

// Only the grader's timeout tells a slow power from a fast one: these would take
// a quarter of an hour. A timeout costs the later tests too, so this file sorts last.
func TestHugeExponents(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "3 ^ 5", "243", "a power is repeated multiplication")
	t.Log("an exponent may be two billion, as in 3 ^ 2000000000: do not multiply that many times")
	random := rand.New(rand.NewPCG(1, 1))
	for range exercise.Cases(500) {
		x, y := random.Int32()|1, random.Int32()|1<<30 // the powers of an even number are soon 0
		exercise.Gives(t, step, fmt.Sprint(x, " ^ ", y), fmt.Sprint(raise(x, y)), "a power wraps around as repeated multiplication would")
	}
}
