package wasm

import (
	"fmt"
	"maps"
	"slices"
)

// What browsers accept of one function, by the WebAssembly JavaScript interface.
const (
	MaxParams   = 1_000
	MaxLocals   = 50_000 // parameters included
	MaxCodeSize = 7_654_321
)

// A FuncIndex identifies a function: they count from 0 in order of declaration.
type FuncIndex int32

// A Func is the definition of a function.
type Func struct {
	Params []string // names for the text format; any strings will do
	Locals int      // how many it has besides the parameters
	Body   Body
}

// A Module is a set of functions, some of them exported. The zero Module is
// empty. Define every declared function before asking for text or binary.
type Module struct {
	funcs   []entry
	exports []export
	packed  pack     // names and code
	ids     []string // Wasm names of the first functions; see [Module.ID]
	taken   namespace
	imports []string // where each of the first functions comes from
	memory  *limits
	globals []global
	causes  map[FuncIndex]string
	labels  map[FuncIndex]labels

	memoryName string // under which it is exported, if it is
	data       []segment
	table      []FuncIndex
	types      []int // how many parameters each has
}

// An entry locates a function in Module.packed.
type entry struct {
	name, definition record
	locals           int32
	params           int16 // -1 until the function is defined
	void, runtime    bool
}

type export struct {
	name string
	f    FuncIndex
}

// entry returns function i, which must be declared.
func (m *Module) entry(i FuncIndex) *entry {
	if i < 0 || i >= m.Len() {
		panic(fmt.Sprintf("wasm: there is no function %d; the module has %d, counted from 0", i, m.Len()))
	}
	return &m.funcs[i]
}

// own returns function i, which must not be an import.
func (m *Module) own(i FuncIndex) *entry {
	if 0 <= i && i < m.Imports() {
		panic(fmt.Sprintf("wasm: function %d (%q) is an import, and has no definition", i, m.Name(i)))
	}
	return m.entry(i)
}

// Declare adds a function, which can be called before it is defined.
// Any string will do as a name, even one that is in use, or none.
func (m *Module) Declare(name string) FuncIndex {
	at := m.packed.add(sized(len(name)), func(b []byte) []byte { return appendSized(b, name) })
	m.funcs = append(withRoom(m.funcs, 1), entry{name: at, params: -1})
	return FuncIndex(len(m.funcs) - 1)
}

// DeclareVoid is Declare for a function that leaves no value.
func (m *Module) DeclareVoid(name string) FuncIndex {
	f := m.Declare(name)
	m.funcs[f].void = true
	return f
}

// Define gives a declared function its definition, or replaces it.
// It fails if that is more than browsers accept.
func (m *Module) Define(i FuncIndex, f Func) error {
	switch locals := len(f.Params) + f.Locals; {
	case len(f.Params) > MaxParams:
		return fmt.Errorf("has %d parameters; the limit is 1,000", len(f.Params))
	case codeSize(f.Locals, f.Body) > MaxCodeSize:
		return fmt.Errorf("compiles to more than the limit of 7,654,321 bytes of code")
	case locals > MaxLocals:
		return fmt.Errorf("needs %d locals; the limit is 50,000", locals)
	}
	m.define(i, f)
	return nil
}

func (m *Module) define(i FuncIndex, f Func) {
	size := sized(f.Body.Size())
	for _, param := range f.Params {
		size += sized(len(param))
	}
	e := m.own(i)
	e.params, e.locals = int16(len(f.Params)), int32(f.Locals)
	e.definition = m.packed.add(size, func(b []byte) []byte {
		b = appendSized(b, f.Body.bytes)
		for _, param := range f.Params {
			b = appendSized(b, param)
		}
		return b
	})
	if m.labels == nil && f.Body.labels != nil {
		m.labels = map[FuncIndex]labels{}
	}
	if m.labels != nil {
		m.labels[i] = f.Body.labels
	}
}

// Export makes a function available to the module's host under name.
func (m *Module) Export(name string, f FuncIndex) {
	for i := range m.exports {
		if m.exports[i].name == name {
			m.exports[i].f = f
			return
		}
	}
	m.exports = append(m.exports, export{name, f})
}

// Exported returns the function exported under name.
func (m *Module) Exported(name string) (f FuncIndex, ok bool) {
	for _, e := range m.exports {
		if e.name == name {
			return e.f, true
		}
	}
	return 0, false
}

// Clone returns a copy that can be changed without changing m.
func (m *Module) Clone() *Module {
	clone := &Module{
		funcs: slices.Clone(m.funcs), exports: slices.Clone(m.exports), imports: slices.Clone(m.imports),
		memory: m.memory, globals: slices.Clone(m.globals), causes: maps.Clone(m.causes), labels: maps.Clone(m.labels),
		memoryName: m.memoryName, data: slices.Clone(m.data), table: slices.Clone(m.table), types: slices.Clone(m.types),
	}
	for i, s := range clone.data {
		clone.data[i].pieces = slices.Clip(s.pieces)
	}
	for _, page := range m.packed {
		clone.packed = append(clone.packed, slices.Clip(page)) // records never change
	}
	return clone
}

// Len is the number of functions, imports included.
func (m *Module) Len() FuncIndex { return FuncIndex(len(m.funcs)) }

// Name returns the name that a function was declared with.
func (m *Module) Name(i FuncIndex) string {
	name, _ := cutSized(m.packed.from(m.entry(i).name))
	return string(name)
}

// Func returns a function's definition.
func (m *Module) Func(i FuncIndex) Func {
	body, rest := m.body(i)
	body.labels = m.labels[i]
	f := Func{make([]string, m.funcs[i].params), int(m.funcs[i].locals), body}
	for j := range f.Params {
		var name []byte
		name, rest = cutSized(rest)
		f.Params[j] = string(name)
	}
	return f
}

// body returns a function's body, and the packed bytes that follow it.
func (m *Module) body(i FuncIndex) (Body, []byte) {
	if m.own(i).params < 0 {
		panic(fmt.Sprintf("wasm: function %d (%q) is declared but not defined", i, m.Name(i)))
	}
	bytes, rest := cutSized(m.packed.from(m.funcs[i].definition))
	return Body{bytes: bytes}, rest
}
