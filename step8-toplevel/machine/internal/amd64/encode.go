// Package amd64 encodes instructions for x86-64. Its result goes where its first operand was,
// an operand may be in memory, and an instruction has from 1 to 15 bytes.
package amd64

import (
	"math"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/machine/asm"
)

// A form is a name, and the number that picks it out of a family of instructions.
type form struct {
	name  string
	digit byte
}

var (
	add, sub, cmp = form{"add", 0}, form{"sub", 5}, form{"cmp", 7}

	arithmetic = map[graph.Op]form{graph.Add: add, graph.Sub: sub, graph.Or: {"or", 1}, graph.And: {"and", 4}, graph.Xor: {"xor", 6}}
	shifts     = map[graph.Op]form{graph.Shl: {"shl", 4}, graph.ShrU: {"shr", 5}, graph.ShrS: {"sar", 7}}
	conditions = map[graph.Op]form{
		graph.LtU: {"b", 2}, graph.GeU: {"ae", 3}, graph.Eq: {"e", 4}, graph.Ne: {"ne", 5}, graph.LeU: {"be", 6},
		graph.GtU: {"a", 7}, graph.LtS: {"l", 12}, graph.GeS: {"ge", 13}, graph.LeS: {"le", 14}, graph.GtS: {"g", 15},
	}
	linux = [...]int32{asm.Read: 0, asm.Write: 1, asm.Map: 9, asm.Exit: 231, asm.Signal: 13}
)

// Encode is [asm.Target]'s.
func (Target) Encode(code *asm.Code, i asm.Instr) {
	e := encoder{code}
	d, x, y := operandOf(i.D), operandOf(i.X), operandOf(i.Y)
	switch i.Op {
	case asm.Mark:
		e.align(int(i.N))
	case asm.Move:
		e.move(d, x)
	case asm.Math, asm.Scale, asm.High, asm.Load:
		result := d
		if d.kind != inRegister {
			result = rax
		}
		e.move(d, e.compute(result, x, y, i))
	case asm.Store:
		at := e.inMemory(x, i.N)
		if i.How == graph.Store8 {
			e.put("mov @m, @r", "\x88", e.in(y, rcx).sized(1), at.sized(1), 0)
		} else {
			e.move(at, y)
		}
	case asm.Jump:
		e.PutJump([]byte{0xe9, 0, 0, 0, 0}, "jmp", i.To)
	case asm.JumpIf:
		e.compare(x, y)
		e.jumpIf(i.How, i.To)
	case asm.Call:
		e.PutJump([]byte{0xe8, 0, 0, 0, 0}, "call", i.To)
	case asm.CallTable:
		e.put("call @m", "\xff", digit(2), memory(base, e.in(x, rax), 3, i.N).sized(8), 0)
	case asm.JumpTable:
		e.put("jmp @m", "\xff", digit(4), memory(base, e.in(x, rax), 3, i.N).sized(8), 0)
	case asm.Enter:
		e.arithmetic(cmp, rsp.sized(8), memory(base, none, 0, asm.LimitAt).sized(8))
		e.jumpIf(graph.LtU, i.To)
		e.moveStack(sub, i.N)
	case asm.Leave:
		e.moveStack(add, i.N)
	case asm.Return:
		e.Put([]byte{0xc3}, "ret")
	case asm.Start:
		e.Put([]byte{0x49, 0xbf, 0, 0, 0, 0, asm.BaseAt >> 32, 0, 0, 0}, "movabs r15, %d", int64(asm.BaseAt))
		e.lea(rsp.sized(8), memory(base, none, 0, -i.N))
		e.lea(rax.sized(8), memory(rsp, none, 0, -i.X.N))
		e.move(memory(base, none, 0, asm.LimitAt).sized(8), rax.sized(8))
	case asm.System:
		if i.X.Kind == asm.Register {
			e.arithmetic(add, x.sized(8), base.sized(8))
		}
		e.move(rax, constant(linux[i.N]))
		e.Put([]byte{0x0f, 0x05}, "syscall")
		e.move(registers[0], rax)
	}
}

// compute returns the register that has an instruction's result, which is d if that is no trouble.
func (e encoder) compute(d, x, y operand, i asm.Instr) operand {
	shift, isShift := shifts[i.How]
	switch {
	case i.Op == asm.Load && i.How == graph.Load8:
		e.put("movzx @r, @m", "\x0f\xb6", d, e.inMemory(x, i.N).sized(1), 0)
	case i.Op == asm.Load:
		e.move(d, e.inMemory(x, i.N))
	case i.Op == asm.Scale:
		e.lea(d, memory(e.in(x, rax), e.in(y, rcx), byte(i.N), 0))
	case i.Op == asm.High:
		e.put("movsxd @r, @m", "\x63", rax.sized(8), e.in(x, rax), 0)
		e.put("imul @r, @m", "\x0f\xaf", rax.sized(8), e.in(y, rcx).sized(8), 0)
		e.put("sar @m, @n", "\xc1", digit(7), rax.sized(8), 1, i.N)
		e.put("mov @r, @m", "\x8b", d, rax, 0) // even to eax: an address must have zeros in its upper half
	case i.How.Compares():
		e.compare(x, y)
		e.put("set"+conditions[i.How].name+" @m", string([]byte{0x0f, 0x90 + conditions[i.How].digit}), digit(0), rax.sized(1), 0)
		e.put("movzx @r, @m", "\x0f\xb6", d, rax.sized(1), 0)
	case graph.DivS <= i.How && i.How <= graph.RemU:
		e.divide(i.How, x, y)
		return rax
	case isShift && y.kind == isConstant:
		e.move(d, x)
		e.put(shift.name+" @m, @n", "\xc1", digit(shift.digit), d, 1, y.n&31)
	case isShift:
		e.move(rcx, y)
		e.move(d, x)
		e.put(shift.name+" @m, cl", "\xd3", digit(shift.digit), d, 0)
	case i.How == graph.Mul && y.kind == isConstant:
		e.put("imul @r, @m, @n", "\x69", d, e.in(x, rax), 4, y.n)
	case i.How == graph.Add && d != x && x.kind == inRegister && y.kind == isConstant:
		e.lea(d, memory(x, none, 0, y.n))
	default:
		if d == y && i.How != graph.Sub {
			x, y = y, x
		} else if d == y {
			d = rax
		}
		if e.move(d, x); i.How == graph.Mul {
			e.put("imul @r, @m", "\x0f\xaf", d, e.unlessConstant(y, rcx), 0)
		} else {
			e.arithmetic(arithmetic[i.How], d, y)
		}
	}
	return d
}

// divide leaves its result in eax. The instruction also takes edx, which may hold a value.
func (e encoder) divide(how graph.Op, x, y operand) {
	e.move(rcx, y)
	e.move(rax, x)
	if how == graph.RemS { // the least int by -1 would fault, and by 1 it leaves the same remainder
		e.compare(rcx, constant(-1))
		e.Put([]byte{0x75, 2}, "jne .+4")
		e.put("neg @m", "\xf7", digit(3), rcx, 0)
	}
	e.Put([]byte{0x52}, "push rdx")
	if how == graph.DivS || how == graph.RemS {
		e.Put([]byte{0x99}, "cdq")
		e.put("idiv @m", "\xf7", digit(7), rcx, 0)
	} else {
		e.move(rdx, constant(0))
		e.put("div @m", "\xf7", digit(6), rcx, 0)
	}
	if how == graph.RemS || how == graph.RemU {
		e.move(rax, rdx)
	}
	e.Put([]byte{0x5a}, "pop rdx")
}

func (e encoder) compare(x, y operand) {
	if x.kind != inRegister && (x.kind == isConstant || y.kind != isConstant) {
		x = e.in(x, rax)
	}
	e.arithmetic(cmp, x, y)
}

func (e encoder) jumpIf(how graph.Op, to asm.Label) {
	e.PutJump([]byte{0x0f, 0x80 + conditions[how].digit, 0, 0, 0, 0}, "j"+conditions[how].name, to)
}

// Patch is [asm.Target]'s.
func (Target) Patch(_ uint32, distance int) uint32 { return uint32(distance) }

// Frame is [asm.Target]'s. A call pushes its return address, which is then above the slots.
func (Target) Frame(slots int32) (size, link int32) {
	link = (slots + 7) &^ 7
	return link + 8, link
}

func (e encoder) moveStack(way form, slots int32) {
	if _, bytes := (Target{}).Frame(slots); bytes > 0 {
		e.arithmetic(way, rsp.sized(8), constant(bytes))
	}
}

// inMemory returns the word at an offset from one of the module's addresses.
func (e encoder) inMemory(address operand, offset int32) operand {
	if address.kind == isConstant && 0 <= address.n && address.n <= math.MaxInt32-offset {
		return memory(base, none, 0, address.n+offset)
	}
	return memory(base, e.in(address, rax), 0, offset)
}

func (e encoder) align(bytes int) {
	for bytes > 0 && len(e.Bytes)%bytes != 0 {
		e.Put([]byte{0xcc}, "int3")
	}
}
