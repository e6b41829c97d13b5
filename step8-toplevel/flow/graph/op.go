package graph

import (
	"strings"

	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

// An Op is what a value does. It is any of Wasm's opcodes but those for locals, blocks and the stack, or one of four more.
type Op wasm.Op

// The operations that Wasm lacks, and those of its own that a pass may want to name.
const (
	Param  Op = 0xf0
	Phi    Op = 0xf1
	Jump   Op = 0xf2
	Branch Op = 0xf3

	Const = Op(wasm.OpConst)

	Add, Sub, Mul          = Op(wasm.Add), Op(wasm.Sub), Op(wasm.Mul)
	DivS, DivU, RemS, RemU = Op(wasm.DivS), Op(wasm.DivU), Op(wasm.RemS), Op(wasm.RemU)
	And, Or, Xor           = Op(wasm.And), Op(wasm.Or), Op(wasm.Xor)
	Shl, ShrS, ShrU        = Op(wasm.Shl), Op(wasm.ShrS), Op(wasm.ShrU)

	Eq, Ne             = Op(wasm.Eq), Op(wasm.Ne)
	LtS, GtS, LeS, GeS = Op(wasm.LtS), Op(wasm.GtS), Op(wasm.LeS), Op(wasm.GeS)
	LtU, GtU, LeU, GeU = Op(wasm.LtU), Op(wasm.GtU), Op(wasm.LeU), Op(wasm.GeU)

	Load, Store          = Op(wasm.OpLoad), Op(wasm.OpStore)
	Load8, Store8        = Op(wasm.OpLoad8U), Op(wasm.OpStore8)
	GlobalGet, GlobalSet = Op(wasm.OpGlobalGet), Op(wasm.OpGlobalSet)

	// The last argument of an indirect call is the slot of the table.
	Call, CallIndirect         = Op(wasm.OpCall), Op(wasm.OpCallIndirect)
	TailCall, TailCallIndirect = Op(wasm.OpReturnCall), Op(wasm.OpReturnCallIndirect)
	Return, Unreachable        = Op(wasm.OpReturn), Op(wasm.OpUnreachable)
)

var names = func() (names [256]string) {
	for op := range names {
		name, _, _ := strings.Cut(wasm.Instr{Op: wasm.Op(op)}.String(), " ")
		names[op] = strings.TrimPrefix(name, "i32.")
	}
	names[Param], names[Phi], names[Jump], names[Branch] = "param", "phi", "jump", "branch"
	return names
}()

func (op Op) String() string { return names[op] }

// Compares reports whether op is a comparison, which gives 0 or 1.
func (op Op) Compares() bool { return Eq <= op && op <= GeU }

// IsBinary reports whether op is a comparison, or arithmetic on two values.
func (op Op) IsBinary() bool { return op.Compares() || Add <= op && op <= Op(wasm.Rotr) }

// Compute is what a binary op makes of x and y. It is not ok if it traps.
func (op Op) Compute(x, y int32) (result int32, ok bool) {
	result, trap := step.Binary(wasm.BinaryOp(op), x, y)
	return result, trap == nil
}

// Pure reports whether v depends on its arguments alone, changes nothing and cannot trap.
// Only such a value may be computed anywhere. A load is not one: its address may be bad, or its word may change.
func (v *Value) Pure() bool {
	switch v.Op {
	case DivS, DivU, RemS, RemU:
		divisor := v.Args[1].Now()
		return divisor.Op == Const && divisor.Arg != 0 && divisor.Arg != -1
	case Op(wasm.Clz), Op(wasm.Ctz), Op(wasm.Popcnt), Op(wasm.Extend8S), Op(wasm.Extend16S):
		return true
	}
	return v.Op.IsBinary()
}

// Loads reports whether op reads memory at its argument.
func (op Op) Loads() bool { return Load <= op && op <= Op(wasm.OpLoad16U) }

// Writes reports whether op changes the memory itself. A call may have its callee do so.
func (op Op) Writes() bool {
	return Store <= op && op <= Op(wasm.OpStore16) || op == Op(wasm.OpMemoryCopy) || op == Op(wasm.OpMemoryFill)
}

// Calls reports whether op is a call that comes back.
func (op Op) Calls() bool { return op == Call || op == CallIndirect }

func (op Op) exits() bool {
	return op == Jump || op == Branch || op == Return || op == TailCall || op == TailCallIndirect || op == Unreachable
}

// Gives reports whether op has a result that can be used.
func (op Op) Gives() bool { return !op.exits() && !op.Writes() && op != GlobalSet }
