package simplify_test

import (
	"math/rand/v2"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/flow/opt"
	"example.com/vareffect/step8-toplevel/flow/stage"
	"example.com/vareffect/step8-toplevel/internal/drill"
)

func TestCorners(t *testing.T) {
	defer exercise.Guard(t)
	becomes(t, "x + 2147483647 + 3", "x + -2147483646", "the sum of the constants wraps around")
	becomes(t, "x - -2147483648 - 1", "x + 2147483647", "the sum of the constants wraps around")
	becomes(t, "let s = x + 1 in (s + 2) * s", "(x + 3) * (x + 1)", "another value still uses x + 1")
	becomes(t, "(x + 1 + 2) * 2 + y * 1", "(x + 3) * 2 + y", "all that use a constant share it, so make a new one")
	becomes(t, "x + 1 + y * 0 + 2", "x + 3", "an argument may have been replaced in this very run: ask for its Now()")
	becomes(t, "x * 2 * 3 + (x + x)", "x * 2 * 3 + (x + x)", "no rule is about these")
	exercise.Runs(t, step, in("let z = y - 7 in z / z"), "trap: integer divide by zero", "z / z is not always 1")
	exercise.Runs(t, step, in("[x][y] * 0"), "trap: array index out of bounds (index 7, length 1)", "only the product goes, and not what its arguments do")

	// The language has no way to write these.
	for i, op := range []graph.Op{graph.LtU, graph.LeU, graph.GtU, graph.GeU} {
		want := []string{"false", "true"}[i%2]
		unsigned := stage.New(func(o *opt.Optimiser) {
			o.Run("unsigned", func(p opt.Pass) bool {
				for v := range p.Values() {
					if v.Op == graph.LtS && v.Args[0] == v.Args[1] {
						v.Op = op
					}
				}
				return false
			})
			optimise(o)
		})
		drill.AsGood(t, unsigned, in("x < x"), ours, in(want), "four of the ten comparisons have no sign, and here < stands for "+op.String())
	}
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 25, func(i int, r *rand.Rand) {
		program, want := drill.Program(r, 2+i/2, true)
		exercise.Runs(t, step, program, want, "the program must do what it did")
	})
	becomes(t, "let var i = x in while i < 99 do i := 1 + i + 4 - 2 + (i - i) * y done; i", "let var i = x in while i < 99 do i := i + 3 done; i", "the rules hold in every block, and x may be a phi")
}
