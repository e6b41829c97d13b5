package wasm

import (
	"encoding/binary"
	"fmt"
)

// An Op is an instruction's opcode.
type Op byte

// The operations that carry an argument.
const (
	OpCall     Op = 0x10
	OpLocalGet Op = 0x20
	OpLocalSet Op = 0x21
	OpLocalTee Op = 0x22
	OpConst    Op = 0x41
)

const (
	opNone Op = 0 // no instruction
	opLoop Op = 0x03
	opIf   Op = 0x04
	opElse Op = 0x05
	opEnd  Op = 0x0b
	opDrop Op = 0x1a
	opEqz  Op = 0x45
)

// A BinaryOp takes two i32 values and leaves one.
type BinaryOp Op

// The binary operations. Those that end in S are signed; a comparison leaves 0 or 1.
const (
	Eq   BinaryOp = 0x46
	Ne   BinaryOp = 0x47
	LtS  BinaryOp = 0x48
	GtS  BinaryOp = 0x4a
	LeS  BinaryOp = 0x4c
	GeS  BinaryOp = 0x4e
	Add  BinaryOp = 0x6a
	Sub  BinaryOp = 0x6b
	Mul  BinaryOp = 0x6c
	DivS BinaryOp = 0x6d
	RemS BinaryOp = 0x6f
)

const (
	typeI32   = 0x7f
	typeEmpty = 0x40
	typeFunc  = 0x60
)

var mnemonics = [256]string{
	OpCall: "call", OpLocalGet: "local.get", OpLocalSet: "local.set", OpLocalTee: "local.tee",
	OpConst: "i32.const", opLoop: "loop", opIf: "if (result i32)", opElse: "else", opEnd: "end",
	opDrop: "drop", opEqz: "i32.eqz",
	Eq: "i32.eq", Ne: "i32.ne", LtS: "i32.lt_s", GtS: "i32.gt_s", LeS: "i32.le_s", GeS: "i32.ge_s",
	Add: "i32.add", Sub: "i32.sub", Mul: "i32.mul", DivS: "i32.div_s", RemS: "i32.rem_s",
}

// An Instr is one instruction. Arg is its constant, local or function, if it has one.
type Instr struct {
	Op  Op
	Arg int32
}

// String shows the instruction as text, with a number for a local or a function.
func (i Instr) String() string {
	switch i.Op {
	case OpConst, OpCall, OpLocalGet, OpLocalSet, OpLocalTee:
		return fmt.Sprint(mnemonics[i.Op], " ", i.Arg)
	}
	return mnemonics[i.Op]
}

// Code returns the code that consists of this instruction.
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

// appendTo appends the instruction's binary encoding.
func (i Instr) appendTo(b []byte) []byte {
	if i.Op == opNone {
		return b
	}
	b = append(b, byte(i.Op))
	switch i.Op {
	case OpConst:
		n := i.Arg // signed LEB128, which encoding/binary lacks
		for ; n < -64 || n >= 64; n >>= 7 {
			b = append(b, byte(n)|0x80)
		}
		return append(b, byte(n)&0x7f)
	case OpCall, OpLocalGet, OpLocalSet, OpLocalTee:
		return binary.AppendUvarint(b, uint64(i.Arg))
	case opIf:
		return append(b, typeI32)
	case opLoop:
		return append(b, typeEmpty)
	}
	return b
}

// decode undoes appendTo: it returns the first instruction of b, and what follows it.
func decode(b []byte) (Instr, []byte) {
	op, b := Op(b[0]), b[1:]
	switch op {
	case OpConst:
		n, size := binary.Uvarint(b)
		unused := 64 - 7*size // shift up and back to extend the sign
		return Instr{op, int32(int64(n) << unused >> unused)}, b[size:]
	case OpCall, OpLocalGet, OpLocalSet, OpLocalTee:
		n, size := binary.Uvarint(b)
		return Instr{op, int32(n)}, b[size:]
	case opIf, opLoop:
		b = b[1:]
	}
	return Instr{Op: op}, b
}
