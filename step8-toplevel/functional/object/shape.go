package object

import (
	"fmt"

	"example.com/vareffect/wasm"
)

// A Shape describes objects of one kind. In memory it is four words:
//
//	0  their size in bytes, less their elements
//	1  the bytes of each element, if they have a length
//	2  the offset of their first pointer, or 0; pointers come last
//	3  for closures, the slot of their code in the table
type Shape struct {
	Name   string
	Fields []Field
	Slot   int32

	size, each, pointers int32
	address, only        int32 // of the shape, and of its one object if that has no fields; 0 until needed
}

// A Field is a word of an object.
type Field struct {
	Name    string // may be empty
	Pointer bool
	Offset  int32
}

const slotOffset = 3 * word

// Record returns a new shape for objects with these fields, whose offsets it chooses.
func Record(name string, fields []Field) *Shape {
	s := &Shape{Name: name, Fields: fields, size: word}
	place := func(pointers bool) {
		for i := range fields {
			if fields[i].Pointer == pointers {
				fields[i].Offset, s.size = s.size, s.size+word
			}
		}
	}
	place(false)
	s.pointers = s.size
	if place(true); s.pointers == s.size {
		s.pointers = 0
	}
	return s
}

// Shared is Record for objects that need not be told apart, such as tuples.
func (h *Heap) Shared(name string, fields []Field) *Shape {
	return h.once(fmt.Sprint(name, fields), Record(name, fields))
}

func (h *Heap) once(key string, s *Shape) *Shape {
	if h.shared[key] == nil {
		h.shared[key] = s
	}
	return h.shared[key]
}

// address puts s in memory if it is not there yet.
func (h *Heap) address(s *Shape) int32 {
	if s.address == 0 {
		s.address = h.static("", s.size, s.each, s.pointers, s.Slot)
		h.placed[s.address] = s
	}
	return s.address
}

// ShapeAt returns the shape that is at an address, or nil, for a tool that draws objects.
func (h *Heap) ShapeAt(address int32) *Shape { return h.placed[address] }

// Get runs object, which has this shape, and gives its field i.
func (s *Shape) Get(object wasm.Code, i int) wasm.Code { return wasm.Load(object, s.Fields[i].Offset) }

// Slot runs closure, and gives the slot of its code.
func Slot(closure wasm.Code) wasm.Code { return wasm.Load(wasm.Load(closure, 0), slotOffset) }

// Is runs object, and gives whether it has the shape s.
func (h *Heap) Is(object wasm.Code, s *Shape) wasm.Code {
	if len(s.Fields) == 0 {
		return wasm.Binary(wasm.Eq, object, h.only(s))
	}
	return wasm.Binary(wasm.Eq, wasm.Load(object, 0), wasm.Const(h.address(s)))
}

// only gives the one object of a shape that has no fields.
func (h *Heap) only(s *Shape) wasm.Code {
	if s.only == 0 {
		s.only = h.static("", h.address(s))
	}
	return wasm.Const(s.only)
}
