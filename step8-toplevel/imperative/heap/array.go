package heap

import (
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/wasm"
)

// An array is the address of a word with its length. Its elements follow.

// Array returns the function that takes a length and a value, and gives a new array.
func (h *Heap) Array() wasm.FuncIndex {
	return h.function("array", h.m.Declare, []string{"length", "value"}, 1, func() wasm.Code {
		const n, value, array = 0, 1, 2
		again := new(wasm.Target)
		fill := wasm.Loop(again, wasm.When(get(n), wasm.Seq(
			wasm.Store(wordsAfter(get(array), get(n)), 0, get(value)),
			set(n, plus(get(n), -1)),
			wasm.Br(again),
		), wasm.Code{}))
		return wasm.Seq(
			h.TrapIf(wasm.Binary(wasm.LtS, get(n), wasm.Const(0)), "negative array length"),
			set(array, wasm.Call(h.reserve(), plus(get(n), 1))),
			wasm.Store(get(array), 0, get(n)),
			wasm.When(get(value), fill, wasm.Code{}),
			get(array),
		)
	})
}

// Length gives the length of an array. That never changes, so the code is pure.
func (h *Heap) Length(array wasm.Code) wasm.Code {
	h.needMemory()
	return wasm.Load(array, 0)
}

// Element gives array[index].
func (h *Heap) Element(array, index wasm.Code) wasm.Code {
	a, i := &alloc.Variable{Bound: array}, &alloc.Variable{Bound: index}
	return a.Store(i.Store(wasm.Load(h.checked(a, i), word)))
}

// SetElement runs array, index and value, and only then checks the index. It leaves no value.
func (h *Heap) SetElement(array, index, value wasm.Code) wasm.Code {
	a, i, v := &alloc.Variable{Bound: array}, &alloc.Variable{Bound: index}, &alloc.Variable{Bound: value}
	return a.Store(i.Store(v.Store(wasm.Store(h.checked(a, i), word, v.Read()))))
}

// checked gives the address that is a word before a[i]. Compared without a sign, a negative index is a huge one.
func (h *Heap) checked(a, i *alloc.Variable) wasm.Code {
	outside := wasm.Binary(wasm.GeU, i.Read(), h.Length(a.Read()))
	return wasm.Seq(h.TrapIf(outside, "array index out of bounds"), wordsAfter(a.Read(), i.Read()))
}
