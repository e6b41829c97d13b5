package wasm

import (
	"encoding/binary"
	"fmt"
)

const (
	typeI32   = 0x7f
	typeEmpty = 0x40
	typeFunc  = 0x60
)

// A form says what follows an opcode in the binary format.
type form uint8

const (
	unknown  form = iota
	plain         // nothing
	constant      // a signed number
	index         // an unsigned one
	opening       // a block's type
	access        // an alignment and an offset
	memory        // which memory; there is only one
	indirect      // a type, and which table; there is only one
	bulk          // the rest of a longer opcode, and which memories
)

var forms = func() (table [256]form) {
	for op, name := range mnemonics {
		if name != "" {
			table[op] = plain
		}
	}
	for f, ops := range [...][]Op{
		constant: {OpConst},
		index:    {OpBr, OpBrIf, OpCall, OpReturnCall, OpLocalGet, OpLocalSet, OpLocalTee, OpGlobalGet, OpGlobalSet},
		opening:  {OpBlock, OpLoop, OpIf},
		access:   {OpLoad, OpLoad8S, OpLoad8U, OpLoad16S, OpLoad16U, OpStore, OpStore8, OpStore16},
		memory:   {OpMemorySize, OpMemoryGrow},
		indirect: {OpCallIndirect, OpReturnCallIndirect},
		bulk:     {OpMemoryCopy, OpMemoryFill},
	} {
		for _, op := range ops {
			table[op] = form(f)
		}
	}
	return table
}()

// alignments has the logarithm of each access's size in bytes.
var alignments = [256]byte{OpLoad: 2, OpStore: 2, OpLoad16S: 1, OpLoad16U: 1, OpStore16: 1}

// The encodings of the instructions whose Op is not their opcode.
const (
	memoryCopy = "\xfc\x0a\x00\x00"
	memoryFill = "\xfc\x0b\x00"
)

// appendTo appends the instruction's binary encoding.
func (i Instr) appendTo(b []byte) []byte {
	switch i.Op {
	case OpUnreachable:
		return append(b, 0)
	case OpMemoryCopy:
		return append(b, memoryCopy...)
	case OpMemoryFill:
		return append(b, memoryFill...)
	}
	b = append(b, byte(i.Op))
	switch forms[i.Op] {
	case plain:
		return b
	case constant:
		n := i.Arg // signed LEB128, which encoding/binary lacks
		for ; n < -64 || n >= 64; n >>= 7 {
			b = append(b, byte(n)|0x80)
		}
		return append(b, byte(n)&0x7f)
	case index:
		return binary.AppendUvarint(b, uint64(i.Arg))
	case indirect:
		return append(binary.AppendUvarint(b, uint64(i.Arg)), 0)
	case opening:
		if i.leavesValue() {
			return append(b, typeI32)
		}
		return append(b, typeEmpty)
	case access:
		return binary.AppendUvarint(append(b, alignments[i.Op]), uint64(uint32(i.Arg)))
	case memory:
		return append(b, 0)
	}
	panic(fmt.Sprintf("wasm: cannot assemble the %s", i))
}

// decode undoes appendTo: it returns the first instruction of b, and what follows it.
func decode(b []byte) (Instr, []byte) {
	op, b := Op(b[0]), b[1:]
	switch forms[op] {
	case unknown:
		op = OpUnreachable
	case constant:
		n, size := binary.Uvarint(b)
		unused := 64 - 7*size // shift up and back to extend the sign
		return Instr{op, int32(int64(n) << unused >> unused)}, b[size:]
	case access:
		b = b[1:]
		fallthrough
	case index:
		n, size := binary.Uvarint(b)
		return Instr{op, int32(n)}, b[size:]
	case opening:
		if (op == OpIf) != (b[0] == typeI32) {
			return Instr{op, otherType}, b[1:]
		}
		b = b[1:]
	case memory:
		b = b[1:]
	case indirect:
		n, size := binary.Uvarint(b)
		return Instr{op, int32(n)}, b[size+1:]
	case bulk:
		if b[0] == memoryFill[1] {
			return Instr{Op: OpMemoryFill}, b[len(memoryFill)-1:]
		}
		b = b[len(memoryCopy)-1:]
	}
	return Instr{Op: op}, b
}
