package wasm

import "fmt"

// An Op is an instruction's opcode.
type Op byte

// The operations that carry a constant or an index.
const (
	OpBr        Op = 0x0c // its index counts the blocks between it and its target
	OpBrIf      Op = 0x0d
	OpCall      Op = 0x10
	OpLocalGet  Op = 0x20
	OpLocalSet  Op = 0x21
	OpLocalTee  Op = 0x22
	OpGlobalGet Op = 0x23
	OpGlobalSet Op = 0x24
	OpConst     Op = 0x41
)

// The other calls. The index of an indirect one is a [Type], and it pops a slot of the table.
// A return call takes the place of its caller, and so needs no more stack.
const (
	OpCallIndirect       Op = 0x11
	OpReturnCall         Op = 0x12
	OpReturnCallIndirect Op = 0x13
)

// The operations of structured control. The first three open a block, which OpEnd closes.
const (
	OpBlock  Op = 0x02
	OpLoop   Op = 0x03
	OpIf     Op = 0x04
	OpElse   Op = 0x05
	OpEnd    Op = 0x0b
	OpReturn Op = 0x0f
)

const opNone Op = 0 // no instruction

// The other operations that carry nothing.
const (
	OpNop         Op = 0x01
	OpDrop        Op = 0x1a
	OpSelect      Op = 0x1b
	OpMemorySize  Op = 0x3f
	OpMemoryGrow  Op = 0x40
	OpEqz         Op = 0x45
	OpUnreachable Op = 0xff // encoded as 0, which is taken
)

// A BinaryOp takes two i32 values and leaves one.
type BinaryOp Op

// The binary operations. Those that end in S are signed, and in U unsigned; a comparison leaves 0 or 1.
const (
	Eq   BinaryOp = 0x46
	Ne   BinaryOp = 0x47
	LtS  BinaryOp = 0x48
	LtU  BinaryOp = 0x49
	GtS  BinaryOp = 0x4a
	GtU  BinaryOp = 0x4b
	LeS  BinaryOp = 0x4c
	LeU  BinaryOp = 0x4d
	GeS  BinaryOp = 0x4e
	GeU  BinaryOp = 0x4f
	Add  BinaryOp = 0x6a
	Sub  BinaryOp = 0x6b
	Mul  BinaryOp = 0x6c
	DivS BinaryOp = 0x6d
	DivU BinaryOp = 0x6e
	RemS BinaryOp = 0x6f
	RemU BinaryOp = 0x70
	And  BinaryOp = 0x71
	Or   BinaryOp = 0x72
	Xor  BinaryOp = 0x73
	Shl  BinaryOp = 0x74 // shifts and rotations take their count modulo 32
	ShrS BinaryOp = 0x75
	ShrU BinaryOp = 0x76
	Rotl BinaryOp = 0x77
	Rotr BinaryOp = 0x78
)

// A UnaryOp takes one i32 value and leaves one.
type UnaryOp Op

// The unary operations, besides [Eqz].
const (
	Clz       UnaryOp = 0x67
	Ctz       UnaryOp = 0x68
	Popcnt    UnaryOp = 0x69
	Extend8S  UnaryOp = 0xc0
	Extend16S UnaryOp = 0xc1
)

// mnemonics has every instruction that this package knows.
var mnemonics = [256]string{
	OpBlock: "block", OpLoop: "loop", OpIf: "if", OpElse: "else", OpEnd: "end",
	OpBr: "br", OpBrIf: "br_if", OpReturn: "return", OpCall: "call",
	OpCallIndirect: "call_indirect", OpReturnCall: "return_call", OpReturnCallIndirect: "return_call_indirect",
	OpMemoryCopy: "memory.copy", OpMemoryFill: "memory.fill",
	OpUnreachable: "unreachable", OpNop: "nop", OpDrop: "drop", OpSelect: "select",
	OpLocalGet: "local.get", OpLocalSet: "local.set", OpLocalTee: "local.tee",
	OpGlobalGet: "global.get", OpGlobalSet: "global.set",
	OpLoad: "i32.load", OpLoad8S: "i32.load8_s", OpLoad8U: "i32.load8_u", OpLoad16S: "i32.load16_s", OpLoad16U: "i32.load16_u",
	OpStore: "i32.store", OpStore8: "i32.store8", OpStore16: "i32.store16",
	OpMemorySize: "memory.size", OpMemoryGrow: "memory.grow",
	OpConst: "i32.const", OpEqz: "i32.eqz", Eq: "i32.eq", Ne: "i32.ne",
	LtS: "i32.lt_s", GtS: "i32.gt_s", LeS: "i32.le_s", GeS: "i32.ge_s",
	LtU: "i32.lt_u", GtU: "i32.gt_u", LeU: "i32.le_u", GeU: "i32.ge_u",
	Add: "i32.add", Sub: "i32.sub", Mul: "i32.mul",
	DivS: "i32.div_s", RemS: "i32.rem_s", DivU: "i32.div_u", RemU: "i32.rem_u",
	And: "i32.and", Or: "i32.or", Xor: "i32.xor",
	Shl: "i32.shl", ShrS: "i32.shr_s", ShrU: "i32.shr_u", Rotl: "i32.rotl", Rotr: "i32.rotr",
	Clz: "i32.clz", Ctz: "i32.ctz", Popcnt: "i32.popcnt", Extend8S: "i32.extend8_s", Extend16S: "i32.extend16_s",
}

// An Instr is one instruction. Arg is its constant, index or offset, if it has one.
// An if leaves a value, and a block or a loop none; an Arg of 1 turns that around.
type Instr struct {
	Op  Op
	Arg int32
}

const otherType = 1

func (i Instr) leavesValue() bool { return (i.Op == OpIf) != (i.Arg == otherType) }

// Results is how many values a block, a loop or an if leaves.
func (i Instr) Results() int {
	if i.leavesValue() {
		return 1
	}
	return 0
}

// String shows the instruction as text, with a number for a local, a global or a function.
func (i Instr) String() string {
	switch name, form := mnemonics[i.Op], forms[i.Op]; {
	case form == unknown:
		return fmt.Sprintf("unknown instruction 0x%02x", byte(i.Op))
	case form == constant, form == index:
		return fmt.Sprint(name, " ", i.Arg)
	case form == indirect:
		return fmt.Sprintf("%s (type %d)", name, i.Arg)
	case form == opening && i.leavesValue():
		return name + " (result i32)"
	case form == access && i.Arg != 0:
		return fmt.Sprint(name, " offset=", uint32(i.Arg))
	default:
		return name
	}
}

// Code returns the code that consists of this instruction.
// Assembling it panics if the instruction is not one that this package knows.
func (i Instr) Code() Code {
	if 0 <= i.Arg && i.Arg < commonArgs {
		switch i.Op {
		case OpConst:
			return Code{&common[0][i.Arg]}
		case OpLocalGet:
			return Code{&common[1][i.Arg]}
		case OpLocalSet:
			return Code{&common[2][i.Arg]}
		}
	}
	return join(Code{}, Code{}, i)
}

const commonArgs = 128

// common spares the most frequent instructions an allocation.
var common = func() (table [3][commonArgs]node) {
	for i, op := range []Op{OpConst, OpLocalGet, OpLocalSet} {
		for arg := range table[i] {
			table[i][arg] = node{op: op, arg: int32(arg)}
		}
	}
	return table
}()
