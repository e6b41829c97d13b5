package stepper

import (
	"encoding/binary"
	"iter"
)

// A Heap is how a stage's run-time system lays out its objects.
type Heap interface {
	// Frontier is the name of the global that moves on to make room for an object.
	// The object is complete enough to be described once its first word is stored.
	Frontier() string
	// Objects yields the objects that the program has made, up to an address.
	Objects(m Memory, end int32) iter.Seq[Object]
	// Static names the object that has been at an address from the start, or is "" if there is none.
	Static(m Memory, address int32) string
}

// A Collector is a Heap whose objects are copied from one space to another.
type Collector interface {
	Heap
	Parts() Parts
	// Forwarded returns where an object of the old space has been copied to, or 0.
	Forwarded(m Memory, address int32) int32
}

// Parts is the names of a collector's functions and globals.
type Parts struct {
	Begins       string // the function that begins a collection
	Copies       string // the one that it calls to do the copying, and that returns before the old space is touched
	Space        string // the global that says where the space in use starts
	Roots, Above string // those that say where the shadow stack starts and ends
}

// An Object is a run of bytes, some words of which are drawn as its fields.
type Object struct {
	Address, Size int32
	Label         string
	Fields        int32    // how many there are
	Offset        int32    // of the first, from Address
	Names         []string // of the fields; without them they are numbered
	Text          string   // is drawn in place of fields
	Note          string   // says why the program can no longer use it, if so
}

// A Memory is what a [Heap] may look at, between two instructions.
type Memory struct{ w *walk }

const word = 4 // bytes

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

// Global returns the value of a global, or 0 if the module has none of that name.
func (m Memory) Global(name string) int32 {
	if g, _ := m.w.global(name); g >= 0 {
		return m.w.machine.Globals[g]
	}
	return 0
}

// global returns -1 for an index if there is no such global.
func (w *walk) global(name string) (index int, initial int32) {
	for other, initial := range w.Module.Globals() {
		if other == name {
			return index, initial
		}
		index++
	}
	return -1, 0
}
