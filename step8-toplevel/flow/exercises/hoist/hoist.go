// Package hoist is loop-invariant code motion.
package hoist

import (
	"slices"

	"example.com/vareffect/step8-toplevel/flow/graph"
)

// Hoist moves f's invariant values out of its loops, and reports whether there were any.
func Hoist(f *graph.Func) (changed bool) {
	// BEGIN SOLUTION
	for _, header := range f.Blocks { // an outer loop comes first, so no value moves twice
		blocks, inside := loop(header)
		varies := func(arg *graph.Value) bool { return inside[arg.Block] }
		for _, b := range blocks {
			for _, v := range b.Values {
				if v.Block == b && v.Pure() && !slices.ContainsFunc(v.Args, varies) {
					v.MoveTo(header.Dominator)
					changed = true
				}
			}
		}
	}
	return changed
	// END SOLUTION
}

// BEGIN SOLUTION

// loop returns the blocks of the loop that starts at header, if one does, in order and as a set.
func loop(header *graph.Block) (blocks []*graph.Block, inside map[*graph.Block]bool) {
	toDo := slices.DeleteFunc(slices.Clone(header.Preds), func(pred *graph.Block) bool { return !header.Dominates(pred) })
	if len(toDo) == 0 {
		return nil, nil
	}
	blocks, inside = []*graph.Block{header}, map[*graph.Block]bool{header: true}
	for ; len(toDo) > 0; toDo = toDo[1:] {
		if b := toDo[0]; !inside[b] {
			blocks, inside[b], toDo = append(blocks, b), true, append(toDo, b.Preds...)
		}
	}
	slices.SortFunc(blocks, func(a, b *graph.Block) int { return a.ID - b.ID })
	return blocks, inside
}

// END SOLUTION
