package lower

import (
	"math"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/regs"
)

// A function is one that is being turned into instructions.
type function struct {
	*program
	*regs.Func
	places []asm.Place // of the values, by their IDs
	slots  int32       // bytes
	framed bool

	registers             // as they are now
	atEnd     []registers // of each block
	homes     map[int32]asm.Place

	labels  []asm.Label // of the blocks
	headers []bool
	stops   []stop
	now     *graph.Value
}

// A stop is an instruction out of the way, which ends the run.
type stop struct {
	label asm.Label
	asm.Instr
}

// function lowers f: it chooses instructions, gives values their places, and writes the blocks down with the cold ones last.
func (p *program) function(f *graph.Func) {
	p.choose(f)
	cold := coldBlocks(f)
	fn := &function{program: p, atEnd: make([]registers, len(f.Blocks)), homes: map[int32]asm.Place{}}
	fn.place(f, cold)
	for _, b := range f.Blocks {
		fn.labels, fn.headers = append(fn.labels, p.local(f, b.String)), append(fn.headers, b.IsHeader())
	}
	p.instrs = p.instrs[:0]
	fn.enter()
	for _, wanted := range []bool{false, true} {
		for _, b := range f.Blocks {
			if cold[b.ID] == wanted {
				fn.block(b)
			}
		}
	}
	fn.finish()
}

func (f *function) add(i asm.Instr) {
	i.For = f.now
	f.instrs = append(f.instrs, i)
}

func (f *function) block(b *graph.Block) {
	f.add(asm.Instr{Op: asm.Mark, To: f.labels[b.ID]})
	f.arrive(b)
	for _, f.now = range b.Values {
		f.value(f.now)
	}
}

func (f *function) value(v *graph.Value) {
	switch v.Op {
	case graph.Jump:
		f.jump(v.Block)
	case graph.Branch:
		yes, no := f.labels[v.Block.Succs[0].ID], f.labels[v.Block.Succs[1].ID]
		f.add(asm.Instr{Op: asm.JumpIf, How: graph.Op(v.Arg), X: f.read(v.Args[0]), Y: f.read(v.Args[1]), To: yes})
		f.add(asm.Instr{Op: asm.Jump, To: no})
		f.atEnd[v.Block.ID] = f.registers
	case graph.Call, graph.CallIndirect, graph.TailCall, graph.TailCallIndirect:
		f.call(v)
	case graph.Return:
		f.pass(v.Args)
		f.add(asm.Instr{Op: asm.Leave})
		f.add(asm.Instr{Op: asm.Return})
	case graph.Unreachable:
		f.add(asm.Instr{Op: asm.Call, To: f.trap(f.Module.Cause(v.Source.Func), "unreachable")})
	case graph.GlobalGet:
		f.move(f.write(v), f.globals[v.Arg])
	case graph.GlobalSet:
		f.move(f.globals[v.Arg], f.read(v.Args[0]))
	case graph.Load, graph.Load8:
		x := f.read(v.Args[0])
		f.add(asm.Instr{Op: asm.Load, How: v.Op, D: f.write(v), X: x, N: v.Arg})
	case graph.Store, graph.Store8:
		f.add(asm.Instr{Op: asm.Store, How: v.Op, X: f.read(v.Args[0]), Y: f.read(v.Args[1]), N: v.Arg})
	default:
		i := asm.Instr{Op: asm.Math, How: v.Op, X: f.read(v.Args[0]), Y: f.read(v.Args[1]), N: v.Arg}
		if v.Op == scale {
			i.Op = asm.Scale
		} else if v.Op == high {
			i.Op = asm.High
		} else if !v.Pure() {
			f.checkDivision(i)
		}
		i.D = f.write(v)
		f.add(i)
	}
}

// checkDivision traps as Wasm does. Left to itself, one machine would give 0 and the other fault.
func (f *function) checkDivision(i asm.Instr) {
	f.add(asm.Instr{Op: asm.JumpIf, How: graph.Eq, X: i.Y, Y: constant(0), To: f.stop(asm.Call, "integer divide by zero")})
	if i.How == graph.DivS {
		fine := f.local(f.Func.Func, func() string { return f.now.String() })
		f.add(asm.Instr{Op: asm.JumpIf, How: graph.Ne, X: i.Y, Y: constant(-1), To: fine})
		f.add(asm.Instr{Op: asm.JumpIf, How: graph.Eq, X: i.X, Y: constant(math.MinInt32), To: f.stop(asm.Call, "integer overflow")})
		f.add(asm.Instr{Op: asm.Mark, To: fine})
	}
}

func (f *function) move(to, from asm.Place) {
	if to != from {
		f.add(asm.Instr{Op: asm.Move, D: to, X: from})
	}
}

func constant(n int32) asm.Place { return asm.Place{Kind: asm.Constant, N: n} }
func register(r int) asm.Place   { return asm.Place{Kind: asm.Register, N: int32(r)} }
