package wasm

import "slices"

// AnyInTable stands for the callee of an indirect call, where a tool needs a name for it.
const AnyInTable FuncIndex = -1

// A Type is that of the functions which take some number of values and leave one.
type Type int32

// Type returns the type for that many parameters. An indirect call must name one.
func (m *Module) Type(params int) Type {
	if t := slices.Index(m.types, params); t >= 0 {
		return Type(t)
	}
	m.types = append(m.types, params)
	return Type(len(m.types) - 1)
}

// Params undoes [Module.Type].
func (m *Module) Params(t Type) int { return m.types[t] }

// AddToTable puts f in the next slot of the module's table, and returns that slot.
// A slot is an i32, so this is how a function becomes a value.
func (m *Module) AddToTable(f FuncIndex) int32 {
	m.table = append(m.table, f)
	return int32(len(m.table) - 1)
}

// Table returns the function in each slot. The caller must not change it.
func (m *Module) Table() []FuncIndex { return m.table }

// hasTable is true also of an empty table, if a call may look in it.
func (m *Module) hasTable() bool { return len(m.table)+len(m.types) > 0 }
