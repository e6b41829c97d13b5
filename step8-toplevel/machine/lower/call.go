package lower

import (
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/regs"
	"example.com/vareffect/wasm"
)

// registers says what is in each. A callee may change them all, so each has a home in the frame to be saved in.
// A value never changes, so once is enough to save it. And it is not brought back until it is wanted.
type registers struct {
	holders     regs.Holders
	saved, away [len(regs.Holders{})]bool
}

// call saves what is still to be read, and passes the arguments. A tail call has nothing to save, and is a jump.
func (f *function) call(v *graph.Value) {
	if v.Op.Calls() {
		f.save(v)
	}
	f.pass(v.Args)
	direct, indirect := asm.Call, asm.CallTable
	if !v.Op.Calls() {
		f.add(asm.Instr{Op: asm.Leave})
		direct, indirect = asm.Jump, asm.JumpTable
	}
	if v.Op == graph.Call || v.Op == graph.TailCall {
		f.add(asm.Instr{Op: direct, To: f.entry(wasm.FuncIndex(v.Arg))})
	} else {
		f.add(asm.Instr{Op: indirect, X: f.argument(len(v.Args) - 1), N: f.tableAt})
	}
	if f.away = f.saved; f.places[v.ID].Kind != asm.Nowhere {
		f.move(f.write(v), register(0))
	}
}

func (f *function) save(call *graph.Value) {
	f.framed = true
	for r, v := range f.holders {
		if v != nil && !f.saved[r] && f.LiveAfter(v, call) {
			f.move(f.home(register(r)), register(r))
			f.saved[r] = true
		}
	}
}

func (f *function) home(r asm.Place) asm.Place {
	if _, ok := f.homes[r.N]; !ok {
		f.homes[r.N], f.slots = asm.Place{Kind: asm.Slot, N: f.slots}, f.slots+4
	}
	return f.homes[r.N]
}

// argument is where a callee finds one. Those that have no register are static: in the frame, they would be in a tail call's way.
func (p *program) argument(i int) asm.Place {
	if i < p.shape.Arguments {
		return register(i)
	}
	return asm.Place{Kind: asm.Static, N: p.argumentsAt + 4*int32(i)}
}

func (f *function) pass(args []*graph.Value) {
	f.moves = f.moves[:0]
	for i, arg := range args {
		f.moves = append(f.moves, Move{f.argument(i), f.where(arg)})
	}
	f.moveAll()
}

// enter makes the frame, whose size is not known yet, and takes the arguments.
func (f *function) enter() {
	f.add(asm.Instr{Op: asm.Enter})
	f.moves = f.moves[:0]
	for i, param := range f.Blocks[0].Phis {
		f.moves = append(f.moves, Move{f.places[param.ID], f.argument(i)})
	}
	f.moveAll()
}

// jump gives the phis their values, and brings back what the next block expects to find in its register.
func (f *function) jump(b *graph.Block) {
	next := b.Succs[0]
	f.atEnd[b.ID], f.moves = f.registers, f.moves[:0]
	for _, phi := range next.Phis {
		f.moves = append(f.moves, Move{f.places[phi.ID], f.where(phi.Args[b.Way])})
	}
	expected := f.atStart(next)
	for r, v := range expected.holders {
		if v != nil && f.away[r] && !expected.away[r] && f.LiveAfter(v, b.Exit()) {
			f.moves = append(f.moves, Move{register(r), f.home(register(r))})
		}
	}
	f.moveAll()
	f.add(asm.Instr{Op: asm.Jump, To: f.labels[next.ID]})
}

// atStart is as things were at the end of b's dominator, which holds on every way in. But a loop brings back all that it can first.
func (f *function) atStart(b *graph.Block) (r registers) {
	if b.Dominator != nil {
		r = f.atEnd[b.Dominator.ID]
	}
	if f.headers[b.ID] {
		clear(r.away[:])
	}
	return r
}

func (f *function) arrive(b *graph.Block) {
	f.Enter(b)
	f.registers = f.atStart(b)
	for _, phi := range b.Phis {
		f.write(phi)
	}
}

// where returns the place that v can be read from now.
func (f *function) where(v *graph.Value) asm.Place {
	if v.Op == graph.Const {
		return constant(v.Arg)
	}
	p := f.places[v.ID]
	if f.holds(p) && f.away[p.N] {
		return f.home(p)
	}
	return p
}

// read is where, but brings v back to its register if it will be wanted again.
func (f *function) read(v *graph.Value) asm.Place {
	if now := f.where(v); v.Op == graph.Const || now == f.places[v.ID] || !f.LiveAfter(v, f.now) {
		return now
	}
	r := f.places[v.ID]
	f.move(r, f.home(r))
	f.away[r.N] = false
	return r
}

// write returns the place for v, which is about to be made.
func (f *function) write(v *graph.Value) asm.Place {
	p := f.places[v.ID]
	if p.Kind == asm.Nowhere {
		return f.shape.Spare()
	} else if f.holds(p) {
		f.holders[p.N], f.saved[p.N], f.away[p.N] = v, false, false
	}
	return p
}

// holds reports whether p is one of the registers for values.
func (f *function) holds(p asm.Place) bool {
	return p.Kind == asm.Register && int(p.N) < f.shape.Values
}
