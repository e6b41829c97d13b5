package sccp_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/flow/exercises/sccp"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/flow/opt"
	"example.com/vareffect/step8-toplevel/flow/stage"
	"example.com/vareffect/step8-toplevel/internal/drill"
)

var step = func() driver.Step {
	step := with(sccp.Propagate)
	step.Name, step.Summary = "sccp", "is the flow stage, with your pass for its optimiser"
	step.Example = "let fun f(n) = let var x = 1 in if n > 0 then x := 1; x + 41 in f(5)"
	return step
}()

// with spares the run-time system, so that a mistake shows in the program and not in print.
func with(pass func(*graph.Func) bool) driver.Step {
	return stage.New(func(o *opt.Optimiser) {
		o.Check = true
		o.Run("sccp", func(p opt.Pass) bool { return !p.Module.IsRuntime(p.Index) && pass(p.Func) })
	})
}

var plain = stage.New(func(*opt.Optimiser) {})

func in(body string) string { return "let fun f(n) = let var x = 1 in " + body + " in f(5)" }

// loop runs a statement n times.
func loop(statement string) string {
	return "let var i = 0 in while i < n do " + statement + "; i := i + 1 done; "
}

// becomes checks that a body gives what a better one does, in no more operations.
func becomes(t *testing.T, body, better, advice string) {
	t.Helper()
	drill.AsGood(t, step, in(body), plain, in(better), advice)
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestValues(t *testing.T) {
	defer exercise.Guard(t)
	becomes(t, "x + 2", "3", "an operation on constants is one; return true if anything has changed")
	becomes(t, "(x + 2) * 4 - x", "11", "the news goes on to a value's users")
	becomes(t, "(x + 2) * n", "3 * n", "a parameter varies, and so does what uses it")
	becomes(t, "length([n]) + (x + x)", "length([n]) + 2", "a call and a load vary")
}

func TestBranches(t *testing.T) {
	defer exercise.Guard(t)
	becomes(t, "if x > 0 then n else 7", "n", "a branch on a constant becomes a jump")
	becomes(t, "if x < 0 then 7 else n", "n", "a branch on 0 takes its second successor")
	becomes(t, "if x < 0 then x := 2; x + 1", "2", "a phi ignores what comes from a block that does not run")
	becomes(t, "if n > 0 then x := 3 - 2; x + 1", "if n > 0 then x := 1; 2", "a phi whose arguments are one constant is that constant")
	exercise.Runs(t, step, in("if n > 0 then x := 2; x"), "2", "a phi of two constants varies")
	exercise.Runs(t, step, in("if n < 0 then x := 2; x"), "1", "a phi of two constants varies")
	exercise.Runs(t, step, in("if n > 0 then x := n; x"), "5", "a parameter varies from the start, and so does a phi of one")
}

func TestLoops(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, in(loop("x := x + 1")+"x"), "6", "x is 1 at first, and then turns out to vary: change the graph only at the end")
	exercise.Runs(t, step, in(loop("x := 2")+"x"), "2", "when a second way into a block is found to run, look at its phis again")
	becomes(t, loop("x := 2 - x")+"x + 1", loop("()")+"2", "a phi ignores an argument that is unseen, so x is 1 until shown otherwise")
	becomes(t, loop("if x <> 1 then x := 2")+"x + 1", loop("()")+"2", "the block that changes x is never found to run")
}
