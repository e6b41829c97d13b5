// Package interpret runs a graph, and counts its operations. Memory and imports mean what package step says.
package interpret

import (
	"encoding/binary"
	"errors"
	"slices"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

// The calls in progress may be this many, and have this many values.
const mostCalls, mostValues = 6_000_000, 128 << 20

// A machine has a number for each value of each call in progress.
type machine struct {
	*graph.Program
	wasm    *step.Machine
	numbers []int32
	calls   []call // that wait for their callees
	call           // that runs
	count   int64
}

type call struct {
	block      *graph.Block
	next, base int32 // which of the block's values is next, and where the call's numbers start
}

// Run runs a command. It counts every operation but phis, which stand for no work.
func Run(p *graph.Program, host driver.Host) (operations int64, err error) {
	m := &machine{Program: p}
	if m.wasm, err = step.Start(p.Module, host.Host, "_start"); err != nil {
		return 0, err
	}
	start, _ := p.Module.Exported("_start")
	for err = m.enter(p.Funcs[start], nil); err == nil && m.block != nil; err = m.some(1 << 16) {
		host.Poll()
	}
	if trap, ok := errors.AsType[step.Trap](err); ok {
		err = &stepper.Crash{Cause: string(trap), Stack: m.stack(trap)}
	}
	return m.count, err
}

func (m *machine) get(v *graph.Value) int32 {
	if v.Op == graph.Const {
		return v.Arg
	}
	return m.numbers[m.base+v.ID]
}

func (m *machine) getAll(list []int32, values []*graph.Value) []int32 {
	for _, v := range values {
		list = append(list, m.get(v))
	}
	return list
}

// some runs n operations, or until the end.
func (m *machine) some(n int) (err error) {
	var args []int32
	for ; n > 0 && err == nil && m.block != nil; n-- {
		v := m.block.Values[m.next]
		m.next++
		m.count++
		result := &m.numbers[m.base+v.ID]
		switch v.Op {
		case graph.Jump: // all the phis read, and only then does any change
			to := m.block.Succs[0]
			args = args[:0]
			for _, phi := range to.Phis {
				args = append(args, m.get(phi.Args[m.block.Way]))
			}
			m.arrive(to, args)
		case graph.Branch:
			m.block, m.next = m.block.Succs[1-min(1, uint32(m.get(v.Args[0])))], 0
		case graph.Call, graph.CallIndirect, graph.TailCall, graph.TailCallIndirect:
			args = m.getAll(args[:0], v.Args)
			err = m.invoke(v, args)
		case graph.Return:
			args = append(m.getAll(args[:0], v.Args), 0)
			m.numbers = m.numbers[:m.base]
			m.resume(args[0])
		case graph.Unreachable:
			if err = step.Trap("unreachable"); m.Module.Cause(v.Source.Func) != "" {
				err = step.Trap(m.Module.Cause(v.Source.Func))
			}
		case graph.GlobalGet:
			*result = m.wasm.Globals[v.Arg]
		case graph.GlobalSet:
			m.wasm.Globals[v.Arg] = m.get(v.Args[0])
		case graph.Add: // this and the next two are here only for speed
			*result = m.get(v.Args[0]) + m.get(v.Args[1])
		case graph.Load, graph.Store:
			at := uint64(uint32(m.get(v.Args[0]))) + uint64(uint32(v.Arg))
			if at+4 > uint64(len(m.wasm.Memory)) {
				err = step.Trap("out of bounds memory access")
			} else if v.Op == graph.Load {
				*result = int32(binary.LittleEndian.Uint32(m.wasm.Memory[at:]))
			} else {
				binary.LittleEndian.PutUint32(m.wasm.Memory[at:], uint32(m.get(v.Args[1])))
			}
		default:
			if v.Op.IsBinary() {
				*result, err = step.Binary(wasm.BinaryOp(v.Op), m.get(v.Args[0]), m.get(v.Args[1]))
			} else {
				*result, err = m.wasm.Apply(wasm.Instr{Op: wasm.Op(v.Op), Arg: v.Arg}, m.getAll(nil, v.Args)...)
			}
		}
	}
	return err
}

// arrive starts a block, with the numbers for its phis or parameters.
func (m *machine) arrive(b *graph.Block, args []int32) {
	for i, phi := range b.Phis {
		m.numbers[m.base+phi.ID] = args[i]
	}
	m.block, m.next = b, 0
}

func (m *machine) invoke(v *graph.Value, args []int32) error {
	callee := wasm.FuncIndex(v.Arg)
	if v.Op == graph.CallIndirect || v.Op == graph.TailCallIndirect {
		slot, table := uint32(args[len(args)-1]), m.Module.Table()
		if slot >= uint32(len(table)) {
			return step.Trap("invalid table access")
		}
		callee, args = table[slot], args[:len(args)-1]
		if params, _ := m.Module.Signature(callee); params != len(args) {
			return step.Trap("indirect call type mismatch")
		}
	}
	if v.Op.Calls() {
		m.calls = append(m.calls, m.call)
	} else {
		m.numbers = m.numbers[:m.base]
	}
	return m.enter(m.Funcs[callee], args)
}

func (m *machine) enter(f *graph.Func, args []int32) error {
	base := len(m.numbers)
	switch {
	case f.Blocks == nil:
		result, err := m.wasm.Apply(wasm.Instr{Op: wasm.OpCall, Arg: int32(f.Index)}, args...)
		m.resume(result)
		return err
	case len(m.calls) > mostCalls || base > mostValues:
		return overflow
	}
	m.numbers, m.base = slices.Grow(m.numbers, f.Size)[:base+f.Size], int32(base)
	m.arrive(f.Blocks[0], args)
	return nil
}

// resume gives a result to the latest call that waits for one. If there is none, the run is over.
func (m *machine) resume(result int32) {
	if m.block = nil; len(m.calls) > 0 {
		m.call, m.calls = m.calls[len(m.calls)-1], m.calls[:len(m.calls)-1]
		m.numbers[m.base+m.latest().ID] = result
	}
}

func (c call) latest() *graph.Value { return c.block.Values[c.next-1] }

const overflow = step.Trap("stack overflow")

// stack returns the functions to blame, innermost first. For an overflow it is the one half way down, which is part of the recursion.
func (m *machine) stack(trap step.Trap) (stack []wasm.FuncIndex) {
	calls := append(m.calls, m.call)
	if trap == overflow {
		calls = calls[:len(calls)/2+1]
	}
	for _, c := range slices.Backward(calls[max(0, len(calls)-100):]) {
		if c.block != nil {
			stack = append(stack, c.latest().Source.Func)
		}
	}
	return stack
}
