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
	// Manager may be replaced before any code is compiled, by one that embeds it.
	Manager Manager
	// MaxPages is the most that the memory can grow to.
	MaxPages int
	m        *wasm.Module
	end      int32 // of what is static
	strings  map[string]int32
	shared   map[string]*Shape // by their names
	placed   map[int32]*Shape  // by their addresses
}

// New returns the heap of m, which can grow to 256 MiB.
func New(m *wasm.Module) *Heap {
	h := &Heap{MaxPages: 256 << 20 / wasm.PageSize, m: m, end: 16} // so no address is 0
	h.strings, h.shared, h.placed = map[string]int32{}, map[string]*Shape{}, map[int32]*Shape{}
	h.Manager, h.Runtime = plain{}, bare.New(m, h)
	h.Runtime.Constant("static_end", func() int32 { return h.end })
	h.Runtime.Constant("string_shape", func() int32 { return h.address(h.stringShape()) })
	h.Runtime.Add("heap.let", runtime)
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

// static is Space for some words and then a text.
func (h *Heap) static(text string, words ...int32) int32 {
	data, _ := binary.Append(nil, binary.LittleEndian, words)
	data = append(append(data, text...), make([]byte, -len(text)&(word-1))...)
	address := h.Space(int32(len(data)))
	h.m.AddData(address, string(data))
	return address
}
