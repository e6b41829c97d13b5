package lower

import (
	"slices"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/wasm"
)

// coldBlocks finds those that seldom run: they call a rare function, or lead only to such blocks, or come only from them.
func coldBlocks(f *graph.Func) []bool {
	cold := make([]bool, len(f.Blocks))
	for _, b := range slices.Backward(f.Blocks) {
		cold[b.ID] = b.Exit().Op == graph.Unreachable ||
			slices.ContainsFunc(b.Values, func(v *graph.Value) bool { return v.Op == graph.Call && f.Funcs[v.Arg].Rare }) ||
			len(b.Succs) > 0 && !slices.ContainsFunc(b.Succs, func(next *graph.Block) bool { return !cold[next.ID] })
	}
	for _, b := range f.Blocks[1:] {
		cold[b.ID] = cold[b.ID] || !slices.ContainsFunc(b.Preds, func(pred *graph.Block) bool { return pred.ID < b.ID && !cold[pred.ID] })
	}
	return cold
}

// stop returns a label in this function that leads to a trap. A call of it says where it was, and a jump where the caller is.
func (f *function) stop(how asm.Op, cause string) asm.Label {
	i := asm.Instr{Op: how, To: f.trap(cause), For: f.now}
	at := slices.IndexFunc(f.stops, func(s stop) bool { return s.To == i.To })
	if at < 0 {
		at, f.stops = len(f.stops), append(f.stops, stop{f.local(f.Func.Func, func() string { return underscored(cause) }), i})
	}
	return f.stops[at].label
}

// finish encodes the function, now that its frame is known. One that calls nothing and has no slots needs none.
func (f *function) finish() {
	if f.now, f.framed = nil, f.framed || f.slots > 0; f.framed {
		f.instrs[0].To = f.stop(asm.Jump, f.Causes[asm.Overflow])
	}
	for _, s := range f.stops {
		f.instrs = append(f.instrs, asm.Instr{Op: asm.Mark, To: s.label}, s.Instr)
	}
	size, link := f.Target.Frame(f.slots)
	f.Margin = max(f.Margin, int(size))
	f.code.Far = len(f.instrs) > 1<<20/mostBytes
	f.symbol(f.Index, f.name(f.Index), f.entries[f.Index], func() {
		for _, i := range f.straighten() {
			if i.Op == asm.Enter || i.Op == asm.Leave {
				if i.N = f.slots; !f.framed {
					continue
				}
			}
			if f.encode(i); i.Op == asm.Call || i.Op == asm.CallTable {
				f.Calls = append(f.Calls, asm.CallSite{Offset: int32(len(f.code.Bytes)), Size: size, Link: link, Func: sourceOf(i)})
			}
		}
	})
}

// mostBytes is more than any Instr is encoded in.
const mostBytes = 80

func sourceOf(i asm.Instr) wasm.FuncIndex { return i.For.Source.Func }

// straighten takes out the jumps that are not needed: those to another jump, and those to the next instruction.
func (f *function) straighten() []asm.Instr {
	first := f.labels[0] // this function's labels come after it, among some of others
	index := func(l asm.Label) int { return max(0, int(l-first)+1) }
	leadsTo := make([]asm.Label, index(f.code.Label("")))
	final := func(l asm.Label) asm.Label {
		for leadsTo[index(l)] != 0 {
			l = leadsTo[index(l)]
		}
		return l
	}
	blocks := f.instrs[:len(f.instrs)-2*len(f.stops)]
	entryEnds := slices.IndexFunc(blocks, func(i asm.Instr) bool { return i.Op == asm.Mark }) // nothing else is run into
	for at := len(blocks) - 2; at > 0; at-- {
		mark, jump := &blocks[at], &blocks[at+1]
		if mark.Op == asm.Mark && jump.Op == asm.Jump && at > entryEnds && jump.For.Op == graph.Jump && final(jump.To) != mark.To {
			leadsTo[index(mark.To)], jump.Op, jump.To = final(jump.To), asm.Mark, mark.To // now there is nothing here but unused marks
		}
	}
	used := make([]int, len(leadsTo))
	for at := range f.instrs {
		if i := &f.instrs[at]; i.Op == asm.Jump || i.Op == asm.JumpIf || i.Op == asm.Enter {
			i.To = final(i.To)
			used[index(i.To)]++
		}
	}
	out := f.instrs[:0]
	for _, i := range f.instrs {
		if n := len(out); i.Op == asm.Mark && n > 1 && out[n-1].Op == asm.Jump {
			if branch := &out[n-2]; branch.Op == asm.JumpIf && branch.To == i.To {
				branch.How, branch.To, out[n-1].To = asm.Opposite(branch.How), out[n-1].To, i.To
			}
			if out[n-1].To == i.To {
				out = out[:n-1]
				used[index(i.To)]--
			}
		}
		if i.Op != asm.Mark || used[index(i.To)] > 0 {
			out = append(out, i)
		}
	}
	return out
}
