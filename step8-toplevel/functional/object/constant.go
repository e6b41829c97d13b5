package object

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
)

// A literal with this many objects or elements is data, where a smaller one is the code that makes it.
const large = 64

// A constant is a word that is known before the program runs: a number, or an object that is made of such.
type constant struct {
	word    int32  // if there is no shape
	shape   *Shape // of an object that is not in memory yet
	fields  []*constant
	objects int // in all
}

// Immutable is New for an object whose fields are never assigned. If it is a large constant, it is static.
func (h *Heap) Immutable(at source.Span, s *Shape, fields ...wasm.Code) wasm.Code {
	k := &constant{shape: s, objects: 1}
	for _, code := range fields {
		field := h.takeConstant(code)
		if field == nil {
			return h.New(at, s, fields...)
		}
		k.fields, k.objects = append(k.fields, field), k.objects+field.objects
	}
	var code wasm.Code
	if k.objects < large {
		code = h.New(at, s, fields...)
	} else {
		code = wasm.Const(h.place(k))
	}
	h.constants[code.Unmarked()] = k
	return code
}

// takeConstant returns what code gives, or nil if that is not known. Code is part of only one literal, so it is forgotten.
func (h *Heap) takeConstant(code wasm.Code) *constant {
	if k := h.constants[code.Unmarked()]; k != nil {
		delete(h.constants, code.Unmarked())
		return k
	}
	if n, ok := code.Constant(); ok {
		return &constant{word: n}
	}
	return nil
}

// place makes k static, with all that it points to, and returns its word.
func (h *Heap) place(k *constant) int32 {
	if k.shape != nil {
		words := []int32{h.address(k.shape)}
		for _, i := range k.shape.byOffset() {
			words = append(words, h.place(k.fields[i]))
		}
		k.word, k.shape, k.fields = h.static("", words...), nil, nil
	}
	return k.word
}

// table puts the constants among values in static memory, with 0 for each of the others, whose indexes it returns.
func (h *Heap) table(values []Value) (address int32, others []int) {
	words := make([]int32, len(values))
	for i, value := range values {
		if k := h.takeConstant(value.Code); k != nil {
			words[i] = h.place(k)
		} else {
			others = append(others, i)
		}
	}
	return h.static("", words...), others
}
