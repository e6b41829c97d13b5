// Package object lays out the values that live in memory, and compiles their
// making and taking apart. The first word of every object is the address of its
// shape, which says what the rest is. heap.let is its half of the run-time system.
package object

import (
	_ "embed"
	"encoding/binary"

	"example.com/vareffect/step8-toplevel/functional/bare"
	"example.com/vareffect/wasm"
)

const word = 4 // bytes

//go:embed heap.let
var runtime string

// A Heap manages the memory of one module. What is there from the start comes
// first: it is static. The objects that the program makes follow it.
type Heap struct {
	Runtime *bare.Library
	// Manager is the one that the heap was made with.
	Manager Manager
	// MaxPages is the most that the memory can grow to.
	MaxPages  int
	m         *wasm.Module
	end       int32 // of what is static
	strings   map[string]int32
	shared    map[string]*Shape       // by their names
	placed    map[int32]*Shape        // by their addresses
	constants map[wasm.Code]*constant // by their code
}

// New returns the heap of m, which frees nothing and can grow to 256 MiB.
func New(m *wasm.Module) *Heap { return Managed(m, plain{}, 256<<20/wasm.PageSize, "", "") }

// Managed returns a heap whose manager has a file of its own for the run-time system, to follow heap.let.
func Managed(m *wasm.Module, manager Manager, maxPages int, file, text string) *Heap {
	h := &Heap{Manager: manager, MaxPages: maxPages, m: m, end: 16} // so no address is 0
	h.strings, h.shared, h.placed = map[string]int32{}, map[string]*Shape{}, map[int32]*Shape{}
	h.constants, h.Runtime = map[wasm.Code]*constant{}, bare.New(m, h)
	h.Runtime.Constant("static_end", func() int32 { return h.end })
	h.Runtime.Constant("string_shape", func() int32 { return h.address(h.stringShape()) })
	h.Runtime.Add("heap.let", runtime)
	h.Runtime.Add(file, text)
	return h
}

// Finish gives the module its memory, now that all that is static is known.
func (h *Heap) Finish() {
	h.Runtime.Finish()
	h.m.SetMemory(int(h.end)/wasm.PageSize+1, h.MaxPages)
}

// Space sets aside static bytes, all zero, and returns their address.
func (h *Heap) Space(bytes int32) int32 {
	address := h.end
	h.end += (bytes + word - 1) &^ (word - 1)
	return address
}

// Set gives a word of [Heap.Space] its first value.
func (h *Heap) Set(address, value int32) {
	h.m.AddData(address, string(binary.LittleEndian.AppendUint32(nil, uint32(value))))
}

// static is Space for some words and then a text.
func (h *Heap) static(text string, words ...int32) int32 {
	data, _ := binary.Append(nil, binary.LittleEndian, words)
	data = append(append(data, text...), make([]byte, -len(text)&(word-1))...)
	address := h.Space(int32(len(data)))
	h.m.AddData(address, string(data))
	return address
}
