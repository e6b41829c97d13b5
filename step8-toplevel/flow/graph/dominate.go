package graph

import "slices"

// Dominates reports whether every path from the entry to c goes through b, as one does if c is b.
func (b *Block) Dominates(c *Block) bool { return b.first <= c.first && c.first < b.first+b.count }

// dominators needs one pass, as a loop is entered only by its header, and so a jump back can tell nothing new.
func (f *Func) dominators() {
	f.Blocks[0].count, f.Blocks[0].far = 1, f.Blocks[0]
	for _, b := range f.Blocks[1:] {
		b.Dominator, b.count = nil, 1
		for _, pred := range b.Preds {
			if pred.ID < b.ID {
				b.Dominator = meet(b.Dominator, pred)
			}
		}
		// Two leaps of one length and a step make a leap, so that any walk up takes only a few.
		up := b.Dominator
		if b.far, b.leap = up, 1; up.leap == up.far.leap {
			b.far, b.leap = up.far.far, 2*up.leap+1
		}
	}
	// Number the tree, so that Dominates need not walk up it. At first each is counted from its dominator.
	for _, b := range slices.Backward(f.Blocks[1:]) {
		b.first = b.Dominator.count
		b.Dominator.count += b.count
	}
	for _, b := range f.Blocks[1:] {
		b.first += b.Dominator.first
	}
}

// meet returns the nearest block that dominates both a, which may be nil, and b.
func meet(a, b *Block) *Block {
	for a != nil && a != b {
		if a.ID < b.ID {
			a, b = b, a
		}
		if a.far.ID >= b.ID {
			a = a.far
		} else {
			a = a.Dominator
		}
	}
	return b
}

// LoopDepths guesses how many loops each block is in, by its ID: it counts the jumps back that pass over it.
func (f *Func) LoopDepths() []int {
	depths := make([]int, len(f.Blocks)+1)
	for _, b := range f.Blocks {
		last := -1
		for _, pred := range b.Preds {
			last = max(last, pred.ID)
		}
		if last >= b.ID {
			depths[b.ID]++
			depths[last+1]--
		}
		depths[b.ID+1] += depths[b.ID]
	}
	return depths
}
