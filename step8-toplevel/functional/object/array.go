package object

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
)

// An array or a string has its length after its shape, and then its elements.
const (
	lengthOffset = 1 * word
	elements     = 2 * word
)

// A string's size has three bytes to spare, so that rounding it down leaves whole words.
func (h *Heap) stringShape() *Shape {
	return h.once("string", &Shape{Name: "string", size: elements + word - 1, each: 1})
}

func (h *Heap) arrayShape(pointers bool) *Shape {
	if pointers {
		return h.once("pointers", &Shape{Name: "array", size: elements, each: word, pointers: elements})
	}
	return h.once("words", &Shape{Name: "array", size: elements, each: word})
}

// String returns the address of a static string.
func (h *Heap) String(text string) int32 {
	if h.strings[text] == 0 {
		h.strings[text] = h.static(text, h.address(h.stringShape()), int32(len(text)))
	}
	return h.strings[text]
}

// Array gives a new array, each of whose elements is the same value.
func (h *Heap) Array(at source.Span, length wasm.Code, value Value) wasm.Code {
	shape := wasm.Const(h.address(h.arrayShape(value.Pointer)))
	return h.Build(at, "array", Value{Code: shape}, Value{Code: length}, value)
}

// ArrayOf gives a new array of values. Each goes into it at once, so a long literal needs few locals.
func (h *Heap) ArrayOf(at source.Span, values []Value) wasm.Code {
	start, missing := h.startArray(at, values)
	return h.Hold([]Value{{start, true}}, func(array []Held) (code wasm.Code) {
		for _, i := range missing {
			code = wasm.Seq(code, h.Hold(values[i:i+1], func(value []Held) wasm.Code {
				return wasm.Store(array[0](), int32(elements+i*word), value[0]())
			}))
		}
		return wasm.Seq(code, array[0]())
	})
}

// startArray gives an array that has some of the values, and returns the indexes of the others.
// An array can be assigned, so even one of constants is not static, but a copy of what is.
func (h *Heap) startArray(at source.Span, values []Value) (_ wasm.Code, missing []int) {
	length := wasm.Const(int32(len(values)))
	if len(values) >= large {
		table, missing := h.table(values)
		blank := h.Array(at, length, Value{wasm.Const(0), values[0].Pointer})
		return h.Runtime.Call("copy_elements", blank, wasm.Const(table)), missing
	}
	for i := 1; i < len(values); i++ {
		missing = append(missing, i)
	}
	return h.Array(at, length, values[0]), missing
}

// Length gives the length of an array or a string.
func Length(x wasm.Code) wasm.Code { return wasm.Load(x, lengthOffset) }

// Element gives array[index].
func (h *Heap) Element(at source.Span, array, index Value) wasm.Code {
	return h.Hold([]Value{array, index}, func(x []Held) wasm.Code {
		return wasm.Seq(h.check(at, "array", x[0], x[1]), wasm.Load(wordsAfter(x[0](), x[1]()), elements))
	})
}

// SetElement runs array, index and value, and only then checks the index. It leaves no value.
func (h *Heap) SetElement(at source.Span, array, index, value Value) wasm.Code {
	return h.Hold([]Value{array, index, value}, func(x []Held) wasm.Code {
		return wasm.Seq(h.check(at, "array", x[0], x[1]), wasm.Store(wordsAfter(x[0](), x[1]()), elements, x[2]()))
	})
}

// Byte gives text[index].
func (h *Heap) Byte(at source.Span, text, index Value) wasm.Code {
	return h.Hold([]Value{text, index}, func(x []Held) wasm.Code {
		load := wasm.Instr{Op: wasm.OpLoad8U, Arg: elements}.Code()
		return wasm.Seq(h.check(at, "string", x[0], x[1]), wasm.Binary(wasm.Add, x[0](), x[1]()), load)
	})
}

// check traps unless index is inside x. Compared without a sign, a negative index is a huge one.
func (h *Heap) check(at source.Span, what string, x, index Held) wasm.Code {
	inside := wasm.Binary(wasm.LtU, index(), Length(x()))
	trap := h.Runtime.Call("bad_index", wasm.Const(h.String(what)), index(), Length(x()), Position(at))
	return wasm.MarkImpure(wasm.When(inside, wasm.Code{}, wasm.Seq(trap, wasm.Unreachable())))
}

func wordsAfter(address, words wasm.Code) wasm.Code {
	return wasm.Binary(wasm.Add, address, wasm.Binary(wasm.Shl, words, wasm.Const(2)))
}
