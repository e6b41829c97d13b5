package arm64

import (
	"encoding/binary"
	"fmt"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/machine/asm"
)

// Target is the machine.
type Target struct{}

// A register has 64 bits under the name x, and its lower 32 under the name w.
type (
	w uint8
	x uint8
)

func (r w) String() string {
	if r == zero {
		return "wzr"
	}
	return fmt.Sprint("w", uint8(r))
}

func (r x) String() string {
	if w(r) == stack {
		return "sp"
	}
	return fmt.Sprint("x", uint8(r))
}

// The registers that hold no value. Of the rest, the system owns x18, and Go x28 and x29.
const (
	first, second, third w = 16, 17, 24 // for an operand or an offset that needs one
	base, limit          w = 25, 26
	zero, stack          w = 31, 31 // which it is depends on the instruction
)

var registers = []w{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 19, 20, 21, 22, 23}

func register(p asm.Place) w { return registers[p.N] }

// Number returns what an instruction's field holds for a place, which must be a register.
func Number(p asm.Place) uint32 { return uint32(register(p)) }

// Shape is [asm.Target]'s.
func (Target) Shape() asm.Shape {
	s := asm.Shape{Values: 16, Arguments: 8, ELF: 183}
	for _, r := range registers {
		s.Registers = append(s.Registers, r.String())
	}
	return s
}

type encoder struct{ *asm.Code }

func (e encoder) put(instruction uint32, format string, args ...any) {
	e.Put(binary.LittleEndian.AppendUint32(make([]byte, 0, 4), instruction), format, args...)
}

func (e encoder) jump(instruction uint32, name string, to asm.Label) {
	e.PutJump(binary.LittleEndian.AppendUint32(make([]byte, 0, 4), instruction), name, to)
}

// in returns a register that has what is in a place: its own, or else the one that is offered.
func (e encoder) in(p asm.Place, offered w) w {
	if p.Kind == asm.Register {
		return register(p)
	}
	e.fetch(offered, p)
	return offered
}

func (e encoder) orZero(p asm.Place, offered w) w {
	if p == (asm.Place{Kind: asm.Constant}) {
		return zero
	}
	return e.in(p, offered)
}

func (e encoder) fetch(d w, p asm.Place) {
	switch p.Kind {
	case asm.Register:
		e.put(0x2a000000|fields(d, zero, register(p)), "mov %s, %s", d, register(p))
	case asm.Constant:
		e.constant(d, p.N)
	default:
		e.at(accesses[graph.Load], d, p)
	}
}

// store does nothing for a place that is a register, as the result was computed there.
func (e encoder) store(p asm.Place, from w) {
	if p.Kind != asm.Register {
		e.at(accesses[graph.Store], from, p)
	}
}

// constant may take two instructions, as one has room for only 16 bits.
func (e encoder) constant(d w, n int32) {
	if -1<<16 < n && n < 0 {
		e.put(0x12800000|uint32(^n)<<5|uint32(d), "mov %s, #%d", d, n)
		return
	}
	low, high := uint32(n)&0xffff, uint32(n)>>16
	if e.put(0x52800000|low<<5|uint32(d), "mov %s, #%d", d, low); high != 0 {
		e.put(0x72a00000|high<<5|uint32(d), "movk %s, #%d, lsl #16", d, high)
	}
}

// addWide adds a constant to an address.
func (e encoder) addWide(d, n w, amount int32) {
	if -4096 < amount && amount < 0 {
		e.put(0xd1000000|fields(d, n, 0)|uint32(-amount)<<10, "sub %s, %s, #%d", x(d), x(n), -amount)
		return
	}
	e.constant(third, amount)
	e.put(0x8b20c000|fields(d, n, third), "add %s, %s, %s, sxtw", x(d), x(n), third)
}

// address makes the machine's address of one of the module's.
func (e encoder) address(d, m w) {
	e.put(0x8b204000|fields(d, base, m), "add %s, %s, %s, uxtw", x(d), x(base), m)
}

// An access is a load or a store. Its offset is counted in units of its size.
type access struct {
	form
	size int32
}

var accesses = map[graph.Op]access{
	graph.Load: {form{"ldr", 0xb9400000}, 4}, graph.Load8: {form{"ldrb", 0x39400000}, 1},
	graph.Store: {form{"str", 0xb9000000}, 4}, graph.Store8: {form{"strb", 0x39000000}, 1},
}

func (e encoder) memory(a access, t w, address asm.Place, offset int32) {
	e.address(first, e.in(address, first))
	e.access(a, t, first, offset)
}

func (e encoder) at(a access, t w, p asm.Place) {
	if p.Kind == asm.Slot {
		e.access(a, t, stack, linkBytes+p.N)
	} else {
		e.access(a, t, base, p.N)
	}
}

func (e encoder) access(a access, t, n w, offset int32) {
	if offset < 0 || offset%a.size != 0 || offset/a.size >= 4096 { // the field cannot say it
		e.addWide(third, n, offset)
		n, offset = third, 0
	}
	e.put(a.bits|fields(t, n, 0)|uint32(offset/a.size)<<10, "%s %s, [%s, #%d]", a.name, t, x(n), offset)
}
