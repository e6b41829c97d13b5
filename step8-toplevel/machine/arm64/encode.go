// Package arm64 encodes instructions for 64-bit Arm. Each is one 32-bit number:
// some fixed bits say what to do, and fields in it say to what.
package arm64

import (
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/machine/asm"
)

// The operations on three registers.
var three = map[graph.Op]form{
	graph.Add: {"add", 0x0b000000}, graph.Sub: {"sub", 0x4b000000}, graph.Mul: {"mul", 0x1b007c00},
	graph.DivS: {"sdiv", 0x1ac00c00}, graph.DivU: {"udiv", 0x1ac00800},
	graph.And: {"and", 0x0a000000}, graph.Or: {"orr", 0x2a000000}, graph.Xor: {"eor", 0x4a000000},
	graph.Shl: {"lsl", 0x1ac02000}, graph.ShrU: {"lsr", 0x1ac02400}, graph.ShrS: {"asr", 0x1ac02800},
}

// A form is an instruction with zeros in its fields.
type form struct {
	name string
	bits uint32
}

// fields puts registers where nearly every instruction has them: d gets the result of n and m.
func fields(d, n, m w) uint32 { return uint32(m)<<16 | uint32(n)<<5 | uint32(d) }

func (e encoder) three(op graph.Op, d, n, m w) {
	e.put(three[op].bits|fields(d, n, m), "%s %s, %s, %s", three[op].name, d, n, m)
}

// Encode is [asm.Target]'s.
func (Target) Encode(code *asm.Code, i asm.Instr) {
	switch e := (encoder{code}); i.Op {
	case asm.Move:
		if i.D.Kind == asm.Register {
			e.fetch(register(i.D), i.X)
		} else {
			e.store(i.D, e.orZero(i.X, first))
		}
	case asm.Math, asm.Scale, asm.High, asm.Load:
		d := first
		if i.D.Kind == asm.Register {
			d = register(i.D)
		}
		e.compute(d, i)
		e.store(i.D, d)
	case asm.Store:
		e.memory(accesses[i.How], e.orZero(i.Y, second), i.X, i.N)
	case asm.Jump:
		e.jump(0x14000000, "b", i.To)
	case asm.JumpIf:
		e.compare(i.X, i.Y)
		e.jumpIf(i.How, i.To)
	case asm.Call:
		e.jump(0x94000000, "bl", i.To)
	case asm.CallTable, asm.JumpTable:
		e.throughTable(i)
	case asm.Enter:
		e.put(0xeb206000|fields(zero, stack, limit), "cmp sp, %s", x(limit))
		e.jumpIf(graph.LtU, i.To)
		e.enter(i.N)
	case asm.Leave:
		e.leave(i.N)
	case asm.Return:
		e.put(0xd65f03c0, "ret")
	case asm.Start:
		e.put(0xd2c00020|uint32(base), "mov %s, #%d", x(base), int64(asm.BaseAt))
		e.addWide(stack, base, -i.N)
		e.addWide(limit, stack, -i.X.N)
	case asm.System:
		if i.X.Kind == asm.Register {
			e.address(register(i.X), register(i.X))
		}
		e.constant(8, linux[i.N])
		e.put(0xd4000001, "svc #0")
	}
}

var linux = [...]int32{asm.Read: 63, asm.Write: 64, asm.Map: 222, asm.Exit: 94, asm.Signal: 134}

// compute puts an instruction's result in d.
func (e encoder) compute(d w, i asm.Instr) {
	known := i.Y.Kind == asm.Constant
	switch {
	case i.Op == asm.Load:
		e.memory(accesses[i.How], d, i.X, i.N)
	case i.Op == asm.Scale:
		n, m := e.in(i.X, first), e.in(i.Y, second)
		e.put(0x0b000000|fields(d, n, m)|uint32(i.N)<<10, "add %s, %s, %s, lsl #%d", d, n, m, i.N)
	case i.Op == asm.High:
		n := e.in(i.X, first)
		e.put(0x93407c00|fields(first, n, 0), "sxtw %s, %s", x(first), n)
		e.put(0x9b007c00|fields(first, first, e.in(i.Y, second)), "mul %s, %[1]s, %s", x(first), x(second))
		e.put(0x9340fc00|fields(d, first, 0)|uint32(i.N)<<16, "asr %s, %s, #%d", x(d), x(first), i.N)
	case i.How.Compares():
		e.compare(i.X, i.Y)
		e.put(0x1a9f07e0|conditions[asm.Opposite(i.How)].bits<<12|uint32(d), "cset %s, %s", d, conditions[i.How].name)
	case known && i.How == graph.Add && 0 <= i.Y.N && i.Y.N < 4096:
		n := e.in(i.X, first)
		e.put(0x11000000|fields(d, n, 0)|uint32(i.Y.N)<<10, "add %s, %s, #%d", d, n, i.Y.N)
	case known && i.How == graph.Add && -4096 < i.Y.N && i.Y.N < 0:
		n := e.in(i.X, first)
		e.put(0x51000000|fields(d, n, 0)|uint32(-i.Y.N)<<10, "sub %s, %s, #%d", d, n, -i.Y.N)
	case i.How == graph.RemS || i.How == graph.RemU: // there is no instruction for it
		n, m := e.in(i.X, first), e.in(i.Y, second)
		e.three(i.How-graph.RemS+graph.DivS, third, n, m)
		e.three(graph.Mul, third, third, m)
		e.three(graph.Sub, d, n, third)
	default:
		e.three(i.How, d, e.in(i.X, first), e.in(i.Y, second))
	}
}

// What a comparison leaves in the processor's flags is tested by the next instruction.
var conditions = map[graph.Op]form{
	graph.Eq: {"eq", 0}, graph.Ne: {"ne", 1}, graph.GeU: {"hs", 2}, graph.LtU: {"lo", 3}, graph.GtU: {"hi", 8},
	graph.LeU: {"ls", 9}, graph.GeS: {"ge", 10}, graph.LtS: {"lt", 11}, graph.GtS: {"gt", 12}, graph.LeS: {"le", 13},
}

func (e encoder) compare(left, right asm.Place) {
	if n := e.in(left, first); right.Kind == asm.Constant && 0 <= right.N && right.N < 4096 {
		e.put(0x71000000|fields(zero, n, 0)|uint32(right.N)<<10, "cmp %s, #%d", n, right.N)
	} else {
		m := e.in(right, second)
		e.put(0x6b000000|fields(zero, n, m), "cmp %s, %s", n, m)
	}
}

// jumpIf has room for a distance of 1 MiB. To go further, it jumps over a plain jump, which has 128.
func (e encoder) jumpIf(how graph.Op, to asm.Label) {
	if !e.Far {
		e.jump(0x54000000|conditions[how].bits, "b."+conditions[how].name, to)
		return
	}
	unless := conditions[asm.Opposite(how)]
	e.put(0x54000000|2<<5|unless.bits, "b.%s .+8", unless.name)
	e.jump(0x14000000, "b", to)
}

// Patch is [asm.Target]'s. Arm counts a distance in instructions, from the start of the jump.
func (Target) Patch(jump uint32, distance int) uint32 {
	words := uint32(distance/4 + 1)
	if jump>>24 == 0x54 {
		return jump | words%(1<<19)<<5
	}
	return jump | words%(1<<26)
}

func (e encoder) throughTable(i asm.Instr) {
	slot := e.in(i.X, first)
	e.addWide(second, base, i.N)
	e.put(0xf8605800|fields(second, second, slot), "ldr %s, [%[1]s, %s, uxtw #3]", x(second), slot)
	if i.Op == asm.CallTable {
		e.put(0xd63f0000|fields(0, second, 0), "blr %s", x(second))
	} else {
		e.put(0xd61f0000|fields(0, second, 0), "br %s", x(second))
	}
}

// Frame is [asm.Target]'s. A call leaves its return address in x30, and enter puts that below the slots.
// The processor demands that the stack's address be a multiple of 16.
func (Target) Frame(slots int32) (size, link int32) { return (linkBytes + slots + 15) &^ 15, 0 }

const linkBytes = 8

func (e encoder) enter(slots int32) {
	if size, _ := (Target{}).Frame(slots); size < 256 {
		e.put(0xf8000ffe|uint32(512-size)<<12, "str x30, [sp, #-%d]!", size)
	} else {
		e.addWide(stack, stack, -size)
		e.put(0xf90003fe, "str x30, [sp]")
	}
}

func (e encoder) leave(slots int32) {
	if size, _ := (Target{}).Frame(slots); size < 256 {
		e.put(0xf84007fe|uint32(size)<<12, "ldr x30, [sp], #%d", size)
	} else {
		e.put(0xf94003fe, "ldr x30, [sp]")
		e.addWide(stack, stack, size)
	}
}
