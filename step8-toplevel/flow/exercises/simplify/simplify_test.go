package simplify_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/flow/exercises/simplify"
	"example.com/vareffect/step8-toplevel/flow/opt"
	"example.com/vareffect/step8-toplevel/flow/stage"
	"example.com/vareffect/step8-toplevel/internal/drill"
)

var step = func() driver.Step {
	step := stage.New(optimise)
	step.Name, step.Summary, step.Example = "simplify", "is the flow stage, with your pass before its optimiser", "let fun f(x) = x + 10 - 3 in f(1)"
	return step
}()

// optimise spares the run-time system, so that a mistake shows in the program and not in print.
func optimise(o *opt.Optimiser) {
	o.Check = true
	o.Run("simplify", func(p opt.Pass) bool { return !p.Module.IsRuntime(p.Index) && simplify.Simplify(p.Func) })
	opt.Optimise(o)
}

var ours = stage.New(opt.Optimise)

func in(body string) string { return "let fun f(x, y) = " + body + " in f(5, 7)" }

// becomes checks that an expression gives what a better one does, in no more operations.
func becomes(t *testing.T, expression, better, advice string) {
	t.Helper()
	drill.AsGood(t, step, in(expression), ours, in(better), advice)
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestZero(t *testing.T) {
	defer exercise.Guard(t)
	becomes(t, "x - x", "0", "x - x is 0; return true if anything has changed")
	becomes(t, "x * 0", "0", "x * 0 is 0")
	becomes(t, "0 * x", "0", "the 0 may come first")
	becomes(t, "x - y", "x - y", "these are two values")
	becomes(t, "(x - x) * y", "0", "an argument may have been replaced in this very run: ask for its Now()")
	exercise.Runs(t, step, in("x / (y - 7) * 0"), "trap: integer divide by zero", "only the product goes, and not what its arguments do")
}

func TestComparisons(t *testing.T) {
	defer exercise.Guard(t)
	for _, c := range [][2]string{{"=", "true"}, {"<>", "false"}, {"<", "false"}, {"<=", "true"}, {">", "false"}, {">=", "true"}} {
		becomes(t, "x "+c[0]+" x", c[1], "x "+c[0]+" x is "+c[1]+" for every x")
	}
	becomes(t, "x < y", "x < y", "these are two values")
}

func TestSums(t *testing.T) {
	defer exercise.Guard(t)
	becomes(t, "x + 1 + 2", "x + 3", "two constants are added as one")
	becomes(t, "x - 1 - 2", "x - 3", "to subtract c is to add -c")
	becomes(t, "x + 9 - 2", "x + 7", "to subtract c is to add -c")
	becomes(t, "1 + (2 + x)", "x + 3", "a + may have its constant first")
	becomes(t, "10 - x + 1", "10 - x + 1", "c - x is not x plus a constant")
	becomes(t, "10 - (x + 1)", "10 - (x + 1)", "c - x is not x plus a constant")
	becomes(t, "x + 1 + 2 - 7 + 9", "x + 5", "one run is enough for a chain of any length")
}
