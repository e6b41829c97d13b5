package heap

import (
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/wasm"
)

// A cell holds one variable, in its first word. Scopes nest, so cells come and go as a stack.
// The stack is a linked list, which lets it share the memory with arrays: a cell that is
// given back stays in the list, for the next to come. The one at address 0 is its bottom.
const (
	above     = 1 * word // the next cell, or 0 if it is not made yet
	below     = 2 * word
	cellWords = 3
)

func (h *Heap) top() wasm.Global { return h.global("top", 0) }

// Cell runs value, and gives the address of a new cell that holds it.
func (h *Heap) Cell(value wasm.Code) wasm.Code {
	return wasm.Call(h.function("cell", h.m.Declare, []string{"value"}, 1, func() wasm.Code {
		const value, cell = 0, 1
		top := h.top()
		return wasm.Seq(
			set(cell, wasm.Load(top.Get(), above)),
			wasm.When(wasm.Eqz(get(cell)), wasm.Seq(
				set(cell, wasm.Call(h.reserve(), wasm.Const(cellWords))),
				wasm.Store(top.Get(), above, get(cell)),
				wasm.Store(get(cell), below, top.Get()),
			), wasm.Code{}),
			top.Set(get(cell)),
			wasm.Store(get(cell), 0, get(value)),
			get(cell),
		)
	}), value)
}

// Load takes a cell's address from the stack, and leaves what the cell holds.
func (h *Heap) Load() wasm.Code {
	h.needMemory()
	return wasm.Instr{Op: wasm.OpLoad}.Code()
}

// Release gives back the newest cell. It neither takes nor leaves a value.
func (h *Heap) Release() wasm.Code {
	return wasm.Call(h.function("release", h.m.DeclareVoid, nil, 0, func() wasm.Code {
		return h.top().Set(wasm.Load(h.top().Get(), below))
	}))
}

// IsRelease reports whether an instruction is the code of [Heap.Release].
func (h *Heap) IsRelease(instr wasm.Instr) bool {
	release, ok := h.functions["release"]
	return ok && instr == wasm.Instr{Op: wasm.OpCall, Arg: int32(release)}
}

// Landing runs a block that a jump may leave early, past some Releases,
// and then gives back every cell that was taken inside it.
func (h *Heap) Landing(block wasm.Code) wasm.Code {
	before := &alloc.Variable{Bound: h.top().Get()}
	return before.Store(wasm.Seq(block, h.top().Set(before.Read())))
}
