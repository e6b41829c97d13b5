package lower

import (
	"math"
	"math/bits"
	"slices"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/machine/asm"
)

// The operations that a machine has and Wasm does not. They are [asm.Scale] and [asm.High], with Arg for N.
const scale, high graph.Op = 0xe0, 0xe1

// choose is instruction selection. It rewrites f so that each value is one [asm.Instr], or a call.
// A branch is left with two arguments, and with the way to compare them in its Arg.
func (p *program) choose(f *graph.Func) {
	returnEarly(f)
	f.Tidy()
	uses := f.Uses()
	absorb := func(v *graph.Value) { // a user does its work, and so uses its arguments
		if uses[v.ID]--; uses[v.ID] == 0 {
			v.Remove()
			return
		}
		for _, arg := range v.Args {
			if arg.Op != graph.Const {
				uses[arg.ID]++
			}
		}
	}
	for _, b := range f.Blocks {
		values := b.Values
		b.Values = make([]*graph.Value, 0, len(values))
		for _, v := range values {
			constantLast(v)
			switch helper, isRare := p.helpers[v.Op]; {
			case isRare:
				if v.Op.Loads() || v.Op.Writes() {
					v.Args = append(v.Args, f.Const(v.Arg))
				}
				v.Op, v.Arg = graph.Call, int32(helper)
			case v.Op.Loads() || v.Op.Writes():
				v.Arg = int32(min(uint32(v.Arg), math.MaxInt32)) // which is just as far outside the memory
				// An element's address is cheaper to compute again than to keep in a register.
				if at := v.Args[0]; at.Op == scale {
					v.Args[0] = b.Add(v.Source, scale, at.Arg, slices.Clone(at.Args)...)
					absorb(at)
				}
			case v.Op == graph.Branch:
				compareAndBranch(f, v, absorb)
			case v.Op == graph.Sub && v.Args[1].Op == graph.Const:
				v.Op, v.Args[1] = graph.Add, f.Const(-v.Args[1].Arg)
			case v.Op == graph.Add && v.Args[1].Op == graph.Shl:
				if shift, by := v.Args[1], v.Args[1].Args[1]; by.Op == graph.Const && 1 <= by.Arg && by.Arg <= 3 {
					v.Op, v.Arg, v.Args[1] = scale, by.Arg, shift.Args[0]
					absorb(shift)
				}
			case (v.Op == graph.DivS || v.Op == graph.RemS) && v.Args[1].Op == graph.Const && v.Args[1].Arg > 1:
				divideByMultiplying(f, v)
			}
			b.Values = append(b.Values, v)
		}
	}
	f.Tidy()
}

// returnEarly has a jump to a block that only returns do that itself.
func returnEarly(f *graph.Func) {
	for _, b := range slices.Backward(f.Blocks) {
		exit := b.Exit()
		if exit.Op != graph.Return || len(b.Values) > 1 || len(b.Preds) < 2 {
			continue
		}
		for way, pred := range b.Preds {
			jump := pred.Exit()
			jump.Op, jump.Args, pred.Succs = graph.Return, slices.Clone(exit.Args), nil
			if len(exit.Args) > 0 && exit.Args[0].Block == b {
				jump.Args[0] = exit.Args[0].Args[way]
			}
		}
	}
}

// swapped has the operation that gives the same for its arguments the other way round.
var swapped = map[graph.Op]graph.Op{
	graph.Add: graph.Add, graph.Mul: graph.Mul, graph.Eq: graph.Eq, graph.Ne: graph.Ne,
	graph.LtS: graph.GtS, graph.GtS: graph.LtS, graph.LeS: graph.GeS, graph.GeS: graph.LeS, graph.LtU: graph.GtU,
}

// constantLast puts a constant where an instruction has room for one.
func constantLast(v *graph.Value) {
	if v.Op.IsBinary() && v.Args[0].Op == graph.Const && swapped[v.Op] != 0 {
		v.Op, v.Args[0], v.Args[1] = swapped[v.Op], v.Args[1], v.Args[0]
	}
}

// compareAndBranch saves making a 0 or a 1 only to test it.
func compareAndBranch(f *graph.Func, branch *graph.Value, absorb func(*graph.Value)) {
	how, x, y := graph.Ne, branch.Args[0], f.Const(0)
	for x.Op.Compares() && y == f.Const(0) && (how == graph.Ne || how == graph.Eq) {
		if absorb(x); how == graph.Ne {
			how = x.Op
		} else {
			how = asm.Opposite(x.Op)
		}
		x, y = x.Args[0], x.Args[1]
	}
	branch.Arg, branch.Args = int32(how), []*graph.Value{x, y}
}

// divideByMultiplying takes x * (2ⁿ/d) >> n for x / d, which is several times faster. With n 31 more
// than the bits of d, the error in 2ⁿ/d never shows. It rounds down, so a negative x needs 1 more.
func divideByMultiplying(f *graph.Func, v *graph.Value) {
	b, x, d := v.Block, v.Args[0], v.Args[1]
	n := 31 + int32(bits.Len32(uint32(d.Arg-1)))
	down := b.Add(v.Source, high, n, x, f.Const(int32(1<<n/int64(d.Arg)+1)))
	sign := b.Add(v.Source, graph.ShrS, 0, x, f.Const(31))
	if v.Args = []*graph.Value{down, sign}; v.Op == graph.RemS {
		v.Args = []*graph.Value{x, b.Add(v.Source, graph.Mul, 0, b.Add(v.Source, graph.Sub, 0, down, sign), d)}
	}
	v.Op = graph.Sub
}
