package graph

import "slices"

// Tidy makes good what a pass has left. Out go the blocks that cannot be reached, the phis that have only one answer,
// the jumps to a block with no other way in, and the values that were replaced or removed. Then it sets all IDs and dominators.
func (f *Func) Tidy() {
	f.order()
	f.dropDeadWays()
	f.dropTrivialPhis()
	f.merge()
	f.renumber()
	f.dominators()
}

// order lists the blocks that can be reached, in reverse postorder. A function may be 100,000 blocks deep, so the stack is ours.
func (f *Func) order() {
	type visit struct {
		b    *Block
		left int // successors
	}
	const seen = -1
	entry := f.Blocks[0]
	f.Blocks, entry.ID = f.Blocks[:0], seen
	for stack := []visit{{entry, len(entry.Succs)}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if top.left--; top.left < 0 {
			f.Blocks, stack = append(f.Blocks, top.b), stack[:len(stack)-1]
		} else if next := top.b.Succs[top.left]; next.ID != seen {
			next.ID, stack = seen, append(stack, visit{next, len(next.Succs)})
		}
	}
	slices.Reverse(f.Blocks)
	for i, b := range f.Blocks {
		b.ID = i
	}
}

func (f *Func) has(b *Block) bool { return b.ID < len(f.Blocks) && f.Blocks[b.ID] == b }

// dropDeadWays forgets each predecessor that is gone or now goes elsewhere, and its argument in each phi.
func (f *Func) dropDeadWays() {
	for _, b := range f.Blocks[1:] {
		ways := 0
		for i, pred := range b.Preds {
			if f.has(pred) && slices.Contains(pred.Succs, b) {
				for _, phi := range b.Phis {
					phi.Args[ways] = phi.Args[i]
				}
				b.Preds[ways] = pred
				ways++
			}
		}
		b.Preds = b.Preds[:ways]
		for _, phi := range b.Phis {
			phi.Args = phi.Args[:ways]
		}
	}
}

// dropTrivialPhis repeats, as the end of one phi can make an earlier one trivial.
func (f *Func) dropTrivialPhis() {
	for again := true; again; {
		again = false
		for _, b := range f.Blocks[1:] {
			for _, phi := range b.Phis {
				if only := onlyAnswer(phi); only != nil && phi.replacement == nil {
					phi.Replace(only)
					again = true
				}
			}
		}
	}
}

// onlyAnswer returns the one argument of a phi that is not the phi itself, or nil if there are more.
func onlyAnswer(phi *Value) (only *Value) {
	for _, arg := range phi.Args {
		if arg = arg.Now(); arg != phi && arg != only {
			if only != nil {
				return nil
			}
			only = arg
		}
	}
	return only
}

func (f *Func) merge() {
	for _, b := range f.Blocks {
		gone := func(v *Value) bool { return v.replacement != nil || v.Block != b }
		b.Phis, b.Values = slices.DeleteFunc(b.Phis, gone), slices.DeleteFunc(b.Values, gone)
	}
	for _, b := range f.Blocks {
		for b.mergedInto == nil && len(b.Succs) == 1 && len(b.Succs[0].Preds) == 1 {
			next := b.Succs[0]
			b.Values, b.Succs, next.mergedInto = append(b.Values[:len(b.Values)-1], next.Values...), next.Succs, b
		}
	}
	f.Blocks = slices.DeleteFunc(f.Blocks, func(b *Block) bool { return b.mergedInto != nil })
}

// now returns the block that b has become a part of, or else b.
func (b *Block) now() *Block {
	for b.mergedInto != nil {
		b = b.mergedInto
	}
	return b
}

func (f *Func) renumber() {
	f.Size = 0
	for id, b := range f.Blocks {
		if b.ID = id; id > 0 && b.number == 0 {
			f.lastBlock++
			b.number = f.lastBlock
		}
		for way, pred := range b.Preds {
			b.Preds[way] = pred.now()
			b.Preds[way].Way = way
		}
		for _, list := range [2][]*Value{b.Phis, b.Values} {
			for _, v := range list {
				if v.number == 0 && v.Op.Gives() {
					f.lastValue++
					v.number = f.lastValue
				}
				for i, arg := range v.Args {
					if arg.replacement != nil {
						v.Args[i] = arg.Now()
					}
				}
				v.Block, v.ID = b, int32(f.Size)
				f.Size++
			}
		}
	}
}
