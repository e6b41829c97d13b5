package hoist_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/flow/exercises/hoist"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/internal/drill"
)

// loops returns each natural loop, as a set of blocks.
func loops(t *testing.T, f *graph.Func) (all []map[*graph.Block]bool) {
	for _, header := range f.Blocks {
		inside := map[*graph.Block]bool{}
		for size := -1; size < len(inside); {
			size = len(inside)
			for _, b := range f.Blocks {
				if header.Dominates(b) && slices.ContainsFunc(b.Succs, func(next *graph.Block) bool { return next == header || inside[next] }) {
					inside[b] = true
				}
			}
		}
		if len(inside) == 0 {
			continue
		}
		all = append(all, inside)
		if slices.ContainsFunc(header.Preds, func(pred *graph.Block) bool { return !inside[pred] && pred != header.Dominator }) {
			t.Errorf("the statement is wrong: in %s, the loop at %s has a way in that is not from its dominator", f, header)
		}
	}
	return all
}

// audit runs the pass, and returns the first value that it has left in a loop or moved for no reason, or "".
func audit(t *testing.T, f *graph.Func) (changed bool, fault string) {
	values := slices.Collect(f.Values())
	was, leaves := map[*graph.Value]*graph.Block{}, map[*graph.Value]map[*graph.Block]bool{}
	for _, inside := range slices.Backward(loops(t, f)) { // the outermost has the last word
		invariant := map[*graph.Value]bool{}
		for _, v := range values {
			if inside[v.Block] && v.Pure() && !slices.ContainsFunc(v.Args, func(arg *graph.Value) bool { return inside[arg.Block] && !invariant[arg] }) {
				invariant[v], leaves[v] = true, inside
			}
		}
	}
	for _, v := range values {
		was[v] = v.Block
	}
	changed = hoist.Hoist(f)
	for _, v := range values {
		if leaves[v][v.Block] {
			return changed, fmt.Sprintf("%q is invariant, and still in a loop", f.Line(v))
		} else if leaves[v] == nil && v.Block != was[v] {
			return changed, fmt.Sprintf("%q has moved, and is invariant in no loop", f.Line(v))
		}
	}
	return changed, ""
}

func audited(t *testing.T, program, want, advice string) {
	t.Helper()
	found := "every value in its place"
	exercise.Runs(t, with(func(f *graph.Func) bool {
		changed, fault := audit(t, f)
		if fault != "" {
			found = fault
		}
		return changed
	}), program, want, advice)
	exercise.Same(t, program, found, "every value in its place", advice)
}

func TestShapesOfLoops(t *testing.T) {
	defer exercise.Guard(t)
	audited(t, "let rec fun f(n, k) = if n > 99 then n else if n % 2 = 0 then f(n + k * k, k) else f(n + k * 5, k) in f(0, 3)", "105",
		"each tail call is a back edge, and the loop has the blocks of both")
	audited(t, "let rec fun f(n, k) = if n > 99 then k * 7 else f(n + k * k, k) in f(0, 3)", "21",
		"the block that returns comes between two of the loop's, and is not one of them")
	audited(t, in("while s < 9 && k * 2 > z || s < k + 9 do s := s + 1 done"), "12", "a loop's test may have many blocks")
	audited(t, in("let a = [1] in while s < 2 do if z > 0 then s := a[k * 99999999]; s := s + 1 done"), "2", "the address moves, and the load stays behind its check")
	audited(t, in("while s < 9 do s := s + k * k done; while s < 99 do s := s + k * 5 done"), "99", "one loop may follow another")
	becomes(t, "if z > 0 then while s < 99 do s := s + k * k done", "if z > 0 then while s < 99 do s := s + k * k done",
		"a value goes just before its loop, and no further")
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 30, func(i int, r *rand.Rand) {
		program, want := drill.Program(r, 2+i/3, true)
		audited(t, program, want, "the invariant values move, and no others")
	})
}
