package step

import (
	"slices"

	"example.com/vareffect/wasm"
)

// A block is a block, a loop or an if that a call is in, as a jump to it sees it.
type block struct {
	target int // the instruction that runs after the jump
	height int // of the stack, when it was entered
	values int // how many the jump brings along
}

func (f *Frame) enter(target, values int) {
	f.blocks = append(f.blocks, block{target, len(f.Stack), values})
}

// branch jumps to the block that has depth others inside it. The body counts as the outermost.
func (m *Machine) branch(f *Frame, depth int) {
	if depth == len(f.blocks) {
		m.leave(f)
		return
	}
	outer := len(f.blocks) - 1 - depth
	b := f.blocks[outer]
	brought := f.take(b.values)
	f.Next, f.Stack, f.blocks = b.target, append(f.Stack[:b.height], brought...), f.blocks[:outer]
}

// end closes the innermost block, or else the body.
func (m *Machine) end(f *Frame) {
	if len(f.blocks) == 0 {
		m.leave(f)
	} else {
		f.blocks = f.blocks[:len(f.blocks)-1]
	}
}

// invoke calls a function with arguments from f's stack. A tail call takes the place of f.
func (m *Machine) invoke(f *Frame, callee wasm.FuncIndex, tail bool) error {
	params, _ := m.module.Signature(callee)
	args := f.take(params)
	if tail {
		m.forget(f)
	}
	return m.call(callee, args)
}

// lookUp finds the function that an indirect call means, which must have the type that it says.
func (m *Machine) lookUp(slot int32, instr wasm.Instr) (wasm.FuncIndex, error) {
	table := m.module.Table()
	if uint32(slot) >= uint32(len(table)) {
		return 0, Trap("invalid table access")
	}
	if params, results := m.module.Signature(table[slot]); params != m.module.Params(wasm.Type(instr.Arg)) || results != 1 {
		return 0, Trap("indirect call type mismatch")
	}
	return table[slot], nil
}

// The calls in progress may take this many words, which is room for about half a million.
const roomForCalls, wordsInFrame = 32 << 20, 60

// call starts a function. Its locals are the arguments, and then zeros. An import finishes at once.
func (m *Machine) call(callee wasm.FuncIndex, args []int32) error {
	if callee < m.module.Imports() {
		results, err := m.callHost(m.module.Name(callee), args)
		m.give(results)
		return err
	}
	f := &Frame{Func: callee, function: m.function(callee)}
	f.Locals = make([]int32, f.locals)
	copy(f.Locals, args)
	if m.room -= wordsInFrame + f.locals; m.room < 0 {
		return Trap("stack overflow")
	}
	m.Calls = append(m.Calls, f)
	return nil
}

// leave ends a call. Its result, if it has one, is on top of its stack.
func (m *Machine) leave(f *Frame) {
	_, results := m.module.Signature(f.Func)
	m.forget(f)
	m.give(f.take(results))
}

func (m *Machine) forget(f *Frame) {
	m.Calls, m.room = m.Calls[:len(m.Calls)-1], m.room+wordsInFrame+f.locals
}

// give hands a call's results to its caller.
func (m *Machine) give(results []int32) {
	for _, value := range results {
		if len(m.Calls) == 0 {
			m.Result = value
		} else {
			m.Calls[len(m.Calls)-1].push(value)
		}
	}
}

// A function is a definition, made ready to run.
type function struct {
	code   []wasm.Instr
	closer []int // for a block, a loop, an if or an else: where the else or the end that closes it is
	locals int   // parameters included
}

func (m *Machine) function(index wasm.FuncIndex) *function {
	if m.functions[index] == nil {
		def := m.module.Func(index)
		code := slices.Collect(def.Body.Instrs())
		m.functions[index] = &function{append(code, wasm.Instr{Op: wasm.OpEnd}), closers(code), len(def.Params) + def.Locals}
	}
	return m.functions[index]
}

func closers(code []wasm.Instr) []int {
	closer := make([]int, len(code))
	var open []int
	for i, instr := range code {
		if instr.Op == wasm.OpElse || instr.Op == wasm.OpEnd {
			closer[open[len(open)-1]], open = i, open[:len(open)-1]
		}
		if instr.Op == wasm.OpBlock || instr.Op == wasm.OpLoop || instr.Op == wasm.OpIf || instr.Op == wasm.OpElse {
			open = append(open, i)
		}
	}
	return closer
}

// afterEnd returns the instruction that follows the whole of a block or an if.
func (f *function) afterEnd(opening int) int {
	end := f.closer[opening]
	if f.code[end].Op == wasm.OpElse {
		end = f.closer[end]
	}
	return end + 1
}
