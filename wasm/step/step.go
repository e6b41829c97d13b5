package step

import (
	"math/bits"

	"example.com/vareffect/wasm"
)

// Step runs one instruction. The run must not be over. An error ends it, and leaves the calls
// in place to be looked at: it is a [Trap], an [Exit], or a failure to read or write.
func (m *Machine) Step() error {
	f := m.Calls[len(m.Calls)-1]
	here, instr := f.Next, f.Instr()
	f.Next++
	switch op, arg := instr.Op, instr.Arg; op {
	// The stack.
	case wasm.OpNop:
	case wasm.OpConst:
		f.push(arg)
	case wasm.OpDrop:
		f.pop()
	case wasm.OpSelect:
		cond, no, yes := f.pop(), f.pop(), f.pop()
		if cond == 0 {
			yes = no
		}
		f.push(yes)

	// Variables.
	case wasm.OpLocalGet:
		f.push(f.Locals[arg])
	case wasm.OpLocalSet:
		f.Locals[arg] = f.pop()
	case wasm.OpLocalTee:
		f.Locals[arg] = f.pop()
		f.push(f.Locals[arg])
	case wasm.OpGlobalGet:
		f.push(m.Globals[arg])
	case wasm.OpGlobalSet:
		m.Globals[arg] = f.pop()

	// Control.
	case wasm.OpUnreachable:
		return Trap("unreachable")
	case wasm.OpBlock:
		f.enter(f.afterEnd(here), instr.Results())
	case wasm.OpLoop:
		f.enter(here, 0)
	case wasm.OpIf:
		cond, end := f.pop(), f.afterEnd(here)
		if cond == 0 {
			f.Next = f.closer[here] + 1 // past its else, or past its end if it has none
		}
		if f.Next != end {
			f.enter(end, instr.Results())
		}
	case wasm.OpElse: // the first branch has come to its end
		m.branch(f, 0)
	case wasm.OpEnd:
		m.end(f)
	case wasm.OpBr:
		m.branch(f, int(arg))
	case wasm.OpBrIf:
		if f.pop() != 0 {
			m.branch(f, int(arg))
		}
	case wasm.OpReturn:
		m.leave(f)

	// Calls.
	case wasm.OpCall, wasm.OpReturnCall:
		return m.invoke(f, wasm.FuncIndex(arg), op == wasm.OpReturnCall)
	case wasm.OpCallIndirect, wasm.OpReturnCallIndirect:
		callee, err := m.lookUp(f.pop(), instr)
		if err != nil {
			return err
		}
		return m.invoke(f, callee, op == wasm.OpReturnCallIndirect)

	// Memory.
	case wasm.OpLoad, wasm.OpLoad16S, wasm.OpLoad16U, wasm.OpLoad8S, wasm.OpLoad8U:
		value, err := m.load(op, f.pop(), arg)
		f.push(value)
		return err
	case wasm.OpStore, wasm.OpStore16, wasm.OpStore8:
		value, address := f.pop(), f.pop()
		return m.store(op, address, arg, value)
	case wasm.OpMemoryCopy:
		count, from, to := f.pop(), f.pop(), f.pop()
		return m.copy(to, from, count)
	case wasm.OpMemoryFill:
		count, value, to := f.pop(), f.pop(), f.pop()
		return m.fill(to, byte(value), count)
	case wasm.OpMemorySize:
		f.push(m.pages())
	case wasm.OpMemoryGrow:
		f.push(m.grow(f.pop()))

	// Arithmetic.
	case wasm.OpEqz:
		f.push(truth(f.pop() == 0))
	case wasm.Op(wasm.Clz):
		f.push(int32(bits.LeadingZeros32(uint32(f.pop()))))
	case wasm.Op(wasm.Ctz):
		f.push(int32(bits.TrailingZeros32(uint32(f.pop()))))
	case wasm.Op(wasm.Popcnt):
		f.push(int32(bits.OnesCount32(uint32(f.pop()))))
	case wasm.Op(wasm.Extend8S):
		f.push(int32(int8(f.pop())))
	case wasm.Op(wasm.Extend16S):
		f.push(int32(int16(f.pop())))
	default:
		y, x := f.pop(), f.pop()
		value, err := Binary(wasm.BinaryOp(op), x, y)
		f.push(value)
		return err
	}
	return nil
}
