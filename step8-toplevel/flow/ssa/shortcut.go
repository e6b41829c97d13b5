package ssa

import (
	"slices"

	"example.com/vareffect/wasm"
)

// A thousand locals, each asked about across a thousand blocks, would be a million questions.
// So a question skips a long stretch of the code in which nothing stores to its local.
// This file changes no answer.

// long is the fewest blocks that are worth skipping.
const long = 15

// A shortcut leads from a block to one that dominates it. Their lengths go 1, 1, 3, 1, 1, 3, 7 and so on,
// as in a skew-binary number, so any dominator is a logarithmic number of them away.
type shortcut struct {
	to         *block
	depth      int // how many blocks are above this one
	start, end int // the block's first instruction, and the last that can run between to and it
}

// below makes the shortcut of a block that is only reached through above.
func below(above *block, start, end int) shortcut {
	if next := above.to; next != nil && next.to != nil && above.depth-next.depth == next.depth-next.to.depth {
		return shortcut{next.to, above.depth + 1, start, max(end, above.end, next.end)}
	}
	return shortcut{above, above.depth + 1, start, end}
}

// canSkip reports whether a block's shortcut is long, and has no store to x along it.
func (b *builder) canSkip(at *block, x local) bool {
	if at.depth-at.to.depth < long {
		return false
	}
	i, _ := slices.BinarySearch(b.stores, store(x.index, at.to.start))
	return i == len(b.stores) || b.stores[i] > store(x.index, at.end)
}

// store sorts by the local, and then by the place in the code.
func store(local int32, place int) int64 { return int64(local)<<32 | int64(place) }

// survey lists the stores in a body, and finds the end of each loop.
func survey(body wasm.Body) (stores []int64, ends map[int]int) {
	var open []int // where each block starts, or -1 if it is no loop
	ends, place := map[int]int{}, 0
	for instr := range body.Instrs() {
		switch place++; instr.Op {
		case wasm.OpLocalSet, wasm.OpLocalTee:
			stores = append(stores, store(instr.Arg, place))
		case wasm.OpLoop:
			open = append(open, place)
		case wasm.OpBlock, wasm.OpIf:
			open = append(open, -1)
		case wasm.OpEnd:
			ends[open[len(open)-1]], open = place, open[:len(open)-1]
		}
	}
	slices.Sort(stores)
	return stores, ends
}
