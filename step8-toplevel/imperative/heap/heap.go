// Package heap is the run-time system: the few Wasm functions that keep arrays and
// cells in a module's memory. Each is added to the module when it is first needed.
package heap

import "example.com/vareffect/wasm"

// limit is the most memory that a program can have, in bytes.
const limit = 256 << 20

const word = 4 // bytes

// A Heap manages the memory of one module.
type Heap struct {
	m         *wasm.Module
	functions map[string]wasm.FuncIndex
	globals   map[string]wasm.Global
}

// New returns the heap of m.
func New(m *wasm.Module) *Heap {
	return &Heap{m, map[string]wasm.FuncIndex{}, map[string]wasm.Global{}}
}

// reserve returns the function that takes a number of words, all zero, and gives
// their address. Nothing is ever freed, so it only has to move the end.
func (h *Heap) reserve() wasm.FuncIndex {
	return h.function("reserve", h.m.Declare, []string{"words"}, 1, func() wasm.Code {
		end := h.global("end", cellWords*word)
		const words, missing = 0, 1
		room := wasm.Binary(wasm.ShrU, wasm.Binary(wasm.Sub, wasm.Const(limit), end.Get()), wasm.Const(2))
		pages := wasm.Binary(wasm.DivU, plus(end.Get(), wasm.PageSize-1), wasm.Const(wasm.PageSize))
		refused := wasm.Binary(wasm.LtS, wasm.MemoryGrow(get(missing)), wasm.Const(0))
		return wasm.Seq(
			h.TrapIf(wasm.Binary(wasm.GtU, get(words), room), "out of memory"),
			end.Get(), // the result
			end.Set(wordsAfter(end.Get(), get(words))),
			set(missing, wasm.Binary(wasm.Sub, pages, wasm.MemorySize())),
			wasm.When(get(missing), h.TrapIf(refused, "out of memory"), wasm.Code{}),
		)
	})
}

// TrapIf runs cond, and unless it gives 0 ends the run with a trap that names cause. It leaves no value.
func (h *Heap) TrapIf(cond wasm.Code, cause string) wasm.Code {
	if _, ok := h.functions[cause]; !ok {
		h.functions[cause] = h.m.Fault(cause)
	}
	// Told that the call does not return, an engine need not save its registers for it.
	trap := wasm.Seq(wasm.Call(h.functions[cause]), wasm.Unreachable())
	// Wazero runs the first branch faster, so that one is for the usual case.
	return wasm.MarkImpure(wasm.When(wasm.Eqz(cond), wasm.Code{}, trap))
}

// function returns the function called name, which it adds to the module if it is new.
func (h *Heap) function(name string, declare func(string) wasm.FuncIndex, params []string, locals int, body func() wasm.Code) wasm.FuncIndex {
	if _, ok := h.functions[name]; !ok {
		h.needMemory()
		f := wasm.Func{Params: params, Locals: locals, Body: body().Assemble()}
		h.functions[name] = declare(name)
		h.m.MarkRuntime(h.functions[name])
		_ = h.m.Define(h.functions[name], f) // it is far below every limit
	}
	return h.functions[name]
}

func (h *Heap) needMemory() { h.m.SetMemory(1, limit/wasm.PageSize) }

func (h *Heap) global(name string, initial int32) wasm.Global {
	if _, ok := h.globals[name]; !ok {
		h.globals[name] = h.m.Global(name, initial)
	}
	return h.globals[name]
}

func get(local int) wasm.Code { return wasm.LocalGet(local) }

func set(local int, value wasm.Code) wasm.Code { return wasm.Seq(value, wasm.LocalSet(local)) }

func plus(x wasm.Code, n int32) wasm.Code { return wasm.Binary(wasm.Add, x, wasm.Const(n)) }

func wordsAfter(address, words wasm.Code) wasm.Code {
	return wasm.Binary(wasm.Add, address, wasm.Binary(wasm.Shl, words, wasm.Const(2)))
}
