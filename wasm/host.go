package wasm

import "strings"

// Import adds a function that the host supplies, which takes params values and
// leaves none. Imports have the first indexes, so they come before any Declare.
func (m *Module) Import(from, name string, params int) FuncIndex {
	if m.Len() > m.Imports() {
		panic("wasm: an import must come before the module's own functions")
	}
	f := m.DeclareVoid(name)
	m.funcs[f].params = int16(params)
	m.imports = append(m.imports, from)
	return f
}

// ImportValued is Import for a function that leaves a value.
func (m *Module) ImportValued(from, name string, params int) FuncIndex {
	f := m.Import(from, name, params)
	m.funcs[f].void = false
	return f
}

// Imports is the number of imports, and so the index of the first function that has a definition.
func (m *Module) Imports() FuncIndex { return FuncIndex(len(m.imports)) }

// Fault adds a function that takes nothing and traps. Wasm gives such a trap no
// message, but an engine says in which function it was, and [Module.Cause] knows why.
func (m *Module) Fault(cause string) FuncIndex {
	f := m.DeclareVoid(strings.ReplaceAll(cause, " ", "_"))
	m.define(f, Func{Body: Unreachable().Assemble()})
	if m.causes == nil {
		m.causes = map[FuncIndex]string{}
	}
	m.causes[f] = cause
	m.MarkRuntime(f)
	return f
}

// Cause returns what was given to [Module.Fault] to make f, or "" for any other function.
func (m *Module) Cause(f FuncIndex) string { return m.causes[f] }

// MarkRuntime tells tools that f belongs to a run-time system, and not to the program.
func (m *Module) MarkRuntime(f FuncIndex) { m.entry(f).runtime = true }

// IsRuntime reports whether f was given to [Module.MarkRuntime].
func (m *Module) IsRuntime(f FuncIndex) bool { return m.entry(f).runtime }
