package wasm

import "iter"

// PageSize is the unit in which a memory is measured, in bytes.
const PageSize = 64 << 10

// The operations that read and write memory. Their argument is an offset, which is added to the address.
const (
	OpLoad    Op = 0x28
	OpLoad8S  Op = 0x2c
	OpLoad8U  Op = 0x2d
	OpLoad16S Op = 0x2e
	OpLoad16U Op = 0x2f
	OpStore   Op = 0x36
	OpStore8  Op = 0x3a
	OpStore16 Op = 0x3b
)

// The operations on a run of bytes. Each pops three values: where to, then where from
// or what byte, then how many.
const (
	OpMemoryCopy Op = 0xfc
	OpMemoryFill Op = 0xfd // encoded under the same first byte
)

// Load runs address, and pushes the four bytes at offset from it.
func Load(address Code, offset int32) Code { return join(address, Code{}, Instr{OpLoad, offset}) }

// Store runs address, then value, and puts that in the four bytes at offset from the address.
func Store(address Code, offset int32, value Code) Code {
	return join(address, value, Instr{OpStore, offset})
}

// MemorySize pushes the number of pages.
func MemorySize() Code { return Instr{Op: OpMemorySize}.Code() }

// MemoryGrow adds pages of zeros, and leaves the old number of pages, or -1 if it cannot.
func MemoryGrow(pages Code) Code { return join(pages, Code{}, Instr{Op: OpMemoryGrow}) }

// SetMemory gives the module a memory of zeros, which starts at least pages and can grow to most.
func (m *Module) SetMemory(least, most int) { m.memory = &limits{least, most} }

// Memory returns what SetMemory was given, if it was called.
func (m *Module) Memory() (least, most int, ok bool) {
	if m.memory == nil {
		return 0, 0, false
	}
	return m.memory.least, m.memory.most, true
}

// ExportMemory makes the memory available to the module's host under name.
func (m *Module) ExportMemory(name string) { m.memoryName = name }

type limits struct{ least, most int }

// A Global is a variable that all of a module's functions share.
type Global int32

type global struct {
	name    string
	initial int32
}

// Global adds a global. Any string will do as a name.
func (m *Module) Global(name string, initial int32) Global {
	m.globals = append(m.globals, global{name, initial})
	return Global(len(m.globals) - 1)
}

// SetInitial changes the value that a global starts with.
func (m *Module) SetInitial(g Global, initial int32) { m.globals[g].initial = initial }

// Globals yields the name and the initial value of each global, from the first.
func (m *Module) Globals() iter.Seq2[string, int32] {
	return func(yield func(string, int32) bool) {
		for _, g := range m.globals {
			if !yield(g.name, g.initial) {
				return
			}
		}
	}
}

// Get pushes the global's value.
func (g Global) Get() Code { return Instr{OpGlobalGet, int32(g)}.Code() }

// Set runs value, and pops it into the global.
func (g Global) Set(value Code) Code { return join(value, Code{}, Instr{OpGlobalSet, int32(g)}) }
