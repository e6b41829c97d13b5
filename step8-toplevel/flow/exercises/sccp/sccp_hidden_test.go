package sccp_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/flow/exercises/sccp"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/internal/drill"
)

// dividing has a bare division for each product. The language's own / is behind a check.
var dividing = with(func(f *graph.Func) bool {
	for v := range f.Values() {
		if v.Op == graph.Mul {
			v.Op = graph.DivS
		}
	}
	return sccp.Propagate(f)
})

func TestCorners(t *testing.T) {
	defer exercise.Guard(t)
	const bare = "here * stands for a bare division: "
	exercise.Runs(t, dividing, in("x * (x - 1)"), "trap: integer divide by zero", bare+"what would trap varies, and stays")
	exercise.Runs(t, dividing, in("-2147483648 * (x - 2)"), "trap: integer overflow", bare+"what would trap varies, and stays")
	exercise.Runs(t, dividing, in("x := 0; "+loop("if x > 0 then print(6 * x); x := x + 3 - 3")+"7"), "7", bare+"one that does not run does not trap")
	becomes(t, "x + 2147483647", "-2147483648", "a sum wraps around")
	becomes(t, "while x > 1 do print(x) done; x + 1", "2", "a loop may never turn")
	becomes(t, "if x = 1 && x < 2 || n > 0 then n else 0", "n", "a branch may be on a phi")
	becomes(t, "let var y = 1 in "+loop("let t = x in x := y; y := t")+"x + y", loop("()")+"2", "two phis may each have the other for an argument")
	exercise.Runs(t, step, in("let var y = 1 in let var z = 1 in "+loop("if x = 2 then print(i); x := y; y := z; z := 2")+"x"), "3 4 2",
		"a branch that went one way may turn out, some turns later, to go both")
}

// constants is the statement's rules, applied to every value until nothing changes. It returns the values that are to go.
func constants(f *graph.Func) (found []*graph.Value) {
	// A value is the numbers that it is known to take. Two or more mean that it varies.
	takes, runs := make([][]int32, f.Size), map[*graph.Block]bool{f.Blocks[0]: true}
	of := func(v *graph.Value) []int32 {
		if v.Op == graph.Const {
			return []int32{v.Arg}
		}
		return takes[v.ID]
	}
	for again := true; again; {
		again = false
		for v := range f.Values() {
			if !runs[v.Block] {
				continue
			}
			now := []int32{0, 1}
			if v.Op == graph.Phi {
				now = nil
				for i, arg := range v.Args {
					if runs[v.Block.Preds[i]] {
						now = append(now, of(arg)...)
					}
				}
				now = slices.Compact(now)
			} else if v.Op == graph.Branch {
				now = of(v.Args[0])
			} else if v.Op.IsBinary() && len(of(v.Args[0])) == 1 && len(of(v.Args[1])) == 1 {
				if n, ok := v.Op.Compute(of(v.Args[0])[0], of(v.Args[1])[0]); ok {
					now = []int32{n}
				}
			}
			now = now[:min(2, len(now))]
			again, takes[v.ID] = again || len(now) != len(takes[v.ID]), now
			for i, next := range v.Block.Succs {
				if v == v.Block.Exit() && !runs[next] && (len(now) == 2 || (now[0] == 0) == (i == 1)) {
					runs[next], again = true, true
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Collect(f.Values()), func(v *graph.Value) bool { return len(takes[v.ID]) != 1 })
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 40, func(i int, r *rand.Rand) {
		program, want := drill.Program(r, 2+i/3, true)
		var left []string
		exercise.Runs(t, with(func(f *graph.Func) bool {
			toGo := constants(f)
			if sccp.Propagate(f) {
				f.Tidy()
			}
			for v := range f.Values() {
				if v.Op != graph.Jump && slices.Contains(toGo, v) {
					left = append(left, fmt.Sprintf("%q", f.Line(v)))
				}
			}
			return false
		}), program, want, "the program must do what it did")
		exercise.Same(t, program, strings.Join(left, ", "), "", "by the rules these are constant, and your pass has left them")
	})
}
