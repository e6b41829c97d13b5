package stepper

import (
	"encoding/binary"
	"iter"
	"slices"
)

// A Heap is how a stage's run-time system lays out its objects.
type Heap interface {
	// Frontier is the name of the global from which new objects get their addresses.
	Frontier() string
	// Objects yields the objects in memory, in any order.
	Objects(Memory) iter.Seq[Object]
}

// An Object is a run of bytes, of which the last words are drawn as its fields.
type Object struct {
	Address, Size int32
	Label         string
	Fields        int32    // how many there are
	Offset        int32    // of the first, from Address
	Names         []string // of the fields; without them they are numbered
	Note          string   // says why the program can no longer use it, if so
}

// A Memory is what a [Heap] may look at, between two instructions.
type Memory struct{ w *walk }

// Bytes returns those of count bytes that the memory has.
func (m Memory) Bytes(address, count int32) []byte {
	all := m.w.machine.Memory
	from := min(uint64(uint32(address)), uint64(len(all)))
	return all[from:min(from+uint64(uint32(count)), uint64(len(all)))]
}

// Word returns the i32 at an address, or 0 beyond the memory's end.
func (m Memory) Word(address int32) int32 {
	if b := m.Bytes(address, word); len(b) == word {
		return int32(binary.LittleEndian.Uint32(b))
	}
	return 0
}

const word = 4 // bytes

// Global returns the value of a global, or 0 if the module has none of that name.
func (m Memory) Global(name string) int32 {
	if g := m.w.global(name); g >= 0 {
		return m.w.machine.Globals[g]
	}
	return 0
}

// Running reports whether the run-time system is in the middle of a function, whose work may be half done.
func (m Memory) Running(name string) bool {
	for _, c := range slices.Backward(m.w.calls) {
		if !m.w.Module.IsRuntime(c.Func) {
			break
		} else if m.w.Module.Name(c.Func) == name {
			return true
		}
	}
	return false
}

func (w *walk) global(name string) int {
	g := 0
	for other := range w.Module.Globals() {
		if other == name {
			return g
		}
		g++
	}
	return -1
}
