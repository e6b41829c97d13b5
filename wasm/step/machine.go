// Package step runs a [wasm.Module] one instruction at a time.
//
// It is written to be read: [Machine.Step] is the definition of every instruction
// that package wasm can emit. It is slow, and trusts the module to be valid.
package step

import (
	"fmt"

	"example.com/vareffect/wasm"
)

// A Machine is all that there is to know about a run, between two instructions.
type Machine struct {
	Calls   []*Frame // in progress, outermost first; none when the run is over
	Globals []int32
	Memory  []byte
	Result  int32 // of the outermost call, once it has returned

	module    *wasm.Module
	host      Host
	functions map[wasm.FuncIndex]*function // those that have been called
	room      int                          // words left for calls
}

// A Frame is one call in progress. It has a stack and locals of its own.
type Frame struct {
	Func   wasm.FuncIndex
	Next   int     // which of its instructions runs next, counting from 0
	Stack  []int32 // the top is last
	Locals []int32 // the parameters are first

	*function
	blocks []block // that it is in, outermost first
}

// A Trap ends a run that cannot go on.
type Trap string

func (t Trap) Error() string { return string(t) }

// Start returns a machine that is about to run the function that module exports as name.
func Start(module *wasm.Module, host Host, name string, args ...int32) (*Machine, error) {
	f, ok := module.Exported(name)
	if !ok {
		return nil, fmt.Errorf("the module exports no function %q", name)
	}
	if params, _ := module.Signature(f); params != len(args) {
		return nil, fmt.Errorf("function %q takes %d arguments, not %d", name, params, len(args))
	}
	m := &Machine{module: module, host: host, functions: map[wasm.FuncIndex]*function{}, room: roomForCalls}
	for _, initial := range module.Globals() {
		m.Globals = append(m.Globals, initial)
	}
	pages, _, _ := module.Memory()
	m.Memory = make([]byte, pages*wasm.PageSize)
	for address, bytes := range module.Data() {
		copy(m.Memory[address:], bytes)
	}
	return m, m.call(f, args)
}

// Apply runs one instruction on the given operands, apart from the calls in progress, and returns its value
// or 0. It is for another interpreter to borrow a meaning. The instruction may call only an import, and not jump.
func (m *Machine) Apply(instr wasm.Instr, operands ...int32) (int32, error) {
	f := &Frame{Stack: operands, function: &function{code: []wasm.Instr{instr}}}
	m.Calls = append(m.Calls, f)
	err := m.Step()
	if m.Calls = m.Calls[:len(m.Calls)-1]; len(f.Stack) == 0 {
		return 0, err
	}
	return f.pop(), err
}

// Instr returns the instruction that runs next. After a body's last comes an end, as in the binary format.
func (f *Frame) Instr() wasm.Instr { return f.code[f.Next] }

func (f *Frame) push(value int32) { f.Stack = append(f.Stack, value) }

func (f *Frame) pop() int32 { return f.take(1)[0] }

// take pops n values, and returns them in the order in which they were pushed.
// The next push overwrites them.
func (f *Frame) take(n int) (values []int32) {
	below := len(f.Stack) - n
	f.Stack, values = f.Stack[:below], f.Stack[below:]
	return values
}
