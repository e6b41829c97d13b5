package hoist_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/flow/exercises/hoist"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/flow/opt"
	"example.com/vareffect/step8-toplevel/flow/stage"
	"example.com/vareffect/step8-toplevel/internal/drill"
)

var step = func() driver.Step {
	step := with(hoist.Hoist)
	step.Name, step.Summary = "hoist", "is the flow stage, with your pass after its optimiser"
	step.Example = "let fun f(n, k) = let var s = 0 in while s < n do s := s + k * k done; s in f(100, 3)"
	return step
}()

// with spares the run-time system, so that a mistake shows in the program and not in print.
func with(pass func(*graph.Func) bool) driver.Step {
	return stage.New(func(o *opt.Optimiser) {
		opt.Optimise(o)
		o.Check = true
		o.Run("hoist", func(p opt.Pass) bool { return !p.Module.IsRuntime(p.Index) && pass(p.Func) })
	})
}

var ours = stage.New(opt.Optimise)

func in(statements string) string {
	return "let fun f(k, z) = let var s = 0 in " + statements + "; s in f(3, 0)"
}

// becomes checks that statements do what better ones do, in no more operations.
func becomes(t *testing.T, statements, better, advice string) {
	t.Helper()
	drill.AsGood(t, step, in(statements), ours, in(better), advice)
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestOneLoop(t *testing.T) {
	defer exercise.Guard(t)
	becomes(t, "while s < 99 do s := s + k * k done", "let c = k * k in while s < 99 do s := s + c done",
		"k * k is invariant, and the sum is not; return true if anything has moved")
	becomes(t, "while s < k * 30 do s := s + 1 done", "let c = k * 30 in while s < c do s := s + 1 done",
		"the header is in the loop too, and a constant is in none")
	becomes(t, "while s < 99 do s := s + (k * k + 1) / 2 done", "let c = (k * k + 1) / 2 in while s < 99 do s := s + c done",
		"what uses only invariant values is invariant, and stays after them")
	becomes(t, "while s < 99 do let c = k * k in if s > c then s := s + c * 2; s := s + 1 done",
		"let c = k * k in let d = c * 2 in while s < 99 do if s > c then s := s + d; s := s + 1 done",
		"a value in a branch moves too, even if its argument is from an earlier block of the loop")
}

func TestWhatStays(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, in("while s < z do s := s + k / z done"), "0", "a division may trap, and this loop never reaches it")
	exercise.Runs(t, step, in("let a = [1] in while s < 9 do s := s + a[0]; a[0] := 5 done"), "11", "a load stays, as its word may change")
	exercise.Runs(t, step, in("while s < 2 do print(k); s := s + 1 done"), "3 3 2", "a call stays")
	becomes(t, "while s < 99 do s := s + k * k done; if z > 0 then s := k * 5 + 1",
		"let c = k * k in while s < 99 do s := s + c done; if z > 0 then s := k * 5 + 1",
		"k * k moves, but a block after the loop is not in it, though the header dominates it")
}

func TestLoopsInLoops(t *testing.T) {
	defer exercise.Guard(t)
	becomes(t, "while s < 999 do while s % 50 < 40 do s := s + k * k done; s := s + 10 done",
		"let c = k * k in while s < 999 do while s % 50 < 40 do s := s + c done; s := s + 10 done",
		"k * k leaves both loops")
	becomes(t, "while s < 999 do let t = s + 1 in while s < t + k * k do s := s + 1 done done",
		"let c = k * k in while s < 999 do let t = s + 1 + c in while s < t do s := s + 1 done done",
		"t + k * k leaves only the inner loop")
}
