package amd64

import (
	"encoding/binary"
	"fmt"
	"strings"

	"example.com/vareffect/step8-toplevel/machine/asm"
)

// Target is the machine.
type Target struct{}

// An operand is a register, a constant, or the memory at register + (index << scale) + n.
type operand struct {
	kind                   kind
	register, index, scale byte
	size                   byte // in bytes
	n                      int32
}

type kind uint8

const (
	isDigit kind = iota // no operand, but more of the opcode
	inRegister
	inMemory
	isConstant
)

func register(number byte) operand { return operand{kind: inRegister, register: number, size: 4} }
func digit(d byte) operand         { return operand{register: d} }
func constant(n int32) operand     { return operand{kind: isConstant, n: n} }

func memory(from, index operand, scale byte, n int32) operand {
	return operand{inMemory, from.register, index.register, scale, 4, n}
}

func (o operand) sized(bytes byte) operand {
	o.size = bytes
	return o
}

var (
	rax, rcx       = register(0), register(1) // for an operand that needs a register
	rdx, rsp, base = register(2), register(4), register(15)
	none           = rsp // as an index

	// The arguments are in the order in which Linux takes them.
	registers = []operand{register(7), register(6), rdx, register(10), register(8), register(9),
		register(3), register(5), register(11), register(12), register(13), register(14), rax}
)

// Shape is [asm.Target]'s.
func (Target) Shape() asm.Shape {
	s := asm.Shape{Values: 10, Arguments: 8, Preamble: ".intel_syntax noprefix\n", ELF: 62}
	for _, r := range registers {
		s.Registers = append(s.Registers, r.String())
	}
	return s
}

func operandOf(p asm.Place) operand {
	switch p.Kind {
	case asm.Register:
		return registers[p.N]
	case asm.Slot:
		return memory(rsp, none, 0, p.N)
	case asm.Static:
		return memory(base, none, 0, p.N)
	}
	return constant(p.N)
}

type encoder struct{ *asm.Code }

// put encodes nearly every instruction: a prefix with the bits that the 32-bit machine had no room for, the opcode,
// a byte or two that name the operands r and m, an offset, and so many bytes of a constant. In text they are @r, @m and @n.
func (e encoder) put(text, opcode string, r, m operand, constantBytes int, n ...int32) {
	out := make([]byte, 0, 16)
	prefix := r.register>>3<<2 | m.index>>3<<1 | m.register>>3
	if r.size == 8 || m.size == 8 && m.kind == inRegister {
		prefix |= 8
	}
	if prefix != 0 {
		out = append(out, 0x40|prefix)
	}
	out = append(out, opcode...)
	mode, offsetBytes := byte(2), 4
	if m.kind == inRegister {
		mode, offsetBytes = 3, 0
	} else if m.n == int32(int8(m.n)) {
		mode, offsetBytes = 1, 1
	}
	if m.kind == inMemory && (m.index != none.register || m.register&7 == rsp.register) {
		out = append(out, mode<<6|r.register&7<<3|4, m.scale<<6|m.index&7<<3|m.register&7)
	} else {
		out = append(out, mode<<6|r.register&7<<3|m.register&7)
	}
	out = binary.LittleEndian.AppendUint32(out, uint32(m.n))[:len(out)+offsetBytes]
	for _, n := range n {
		if out = binary.LittleEndian.AppendUint32(out, uint32(n))[:len(out)+constantBytes]; e.Listing {
			text = strings.Replace(text, "@n", fmt.Sprint(n), 1)
		}
	}
	if e.Listing {
		e.Put(out, "%s", strings.Replace(strings.Replace(text, "@r", r.String(), 1), "@m", m.String(), 1))
	} else {
		e.Put(out, "")
	}
}

func (e encoder) move(to, from operand) {
	switch {
	case to == from:
	case from.kind == isConstant:
		e.put("mov @m, @n", "\xc7", digit(0), to, 4, from.n)
	case to.kind == inRegister:
		e.put("mov @r, @m", "\x8b", to, from, 0)
	default:
		e.put("mov @m, @r", "\x89", e.in(from, rcx), to, 0)
	}
}

// in returns a register that has an operand: its own, or else the one that is offered.
func (e encoder) in(o, offered operand) operand {
	if o.kind == inRegister {
		return o
	}
	e.move(offered, o)
	return offered
}

func (e encoder) unlessConstant(o, offered operand) operand {
	if o.kind == isConstant {
		return e.in(o, offered)
	}
	return o
}

// arithmetic needs x in a register, unless y is a constant.
func (e encoder) arithmetic(f form, x, y operand) {
	switch {
	case y.kind != isConstant:
		e.put(f.name+" @r, @m", string(rune(f.digit<<3|3)), x, y, 0)
	case y.n == int32(int8(y.n)):
		e.put(f.name+" @m, @n", "\x83", digit(f.digit), x, 1, y.n)
	default:
		e.put(f.name+" @m, @n", "\x81", digit(f.digit), x, 4, y.n)
	}
}

// lea computes an address and loads nothing, so it is an addition that keeps its operands.
func (e encoder) lea(d, address operand) { e.put("lea @r, @m", "\x8d", d, address.sized(0), 0) }

var (
	names = map[byte][]string{
		1: strings.Fields("al cl dl bl spl bpl sil dil r8b r9b r10b r11b r12b r13b r14b r15b"),
		4: strings.Fields("eax ecx edx ebx esp ebp esi edi r8d r9d r10d r11d r12d r13d r14d r15d"),
		8: strings.Fields("rax rcx rdx rbx rsp rbp rsi rdi r8 r9 r10 r11 r12 r13 r14 r15"),
	}
	sizes = map[byte]string{1: "byte ptr ", 4: "dword ptr ", 8: "qword ptr "}
)

func (o operand) String() string {
	switch {
	case o.kind == inRegister:
		return names[o.size][o.register]
	case o.index == none.register:
		return fmt.Sprintf("%s[%s%+d]", sizes[o.size], names[8][o.register], o.n)
	}
	return fmt.Sprintf("%s[%s+%s*%d%+d]", sizes[o.size], names[8][o.register], names[8][o.index], 1<<o.scale, o.n)
}
