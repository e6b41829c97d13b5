package object

import (
	"cmp"
	"slices"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/functional/call"
	"example.com/vareffect/wasm"
)

// New runs the code of each field, and gives a new object that holds them.
// An object with no fields is static.
func (h *Heap) New(at source.Span, s *Shape, fields ...wasm.Code) wasm.Code {
	if len(fields) == 0 {
		return h.only(s)
	}
	values := make([]Value, len(fields))
	for i, code := range fields {
		values[i] = Value{code, s.Fields[i].Pointer}
	}
	return h.hold(values, isNamed, func(held []Held) wasm.Code {
		next, size := h.Runtime.Global("next"), wasm.Const(s.size)
		object := &alloc.Variable{Bound: next.Get()}
		code := wasm.Store(object.Read(), 0, wasm.Const(h.address(s)))
		for _, i := range s.byOffset() {
			// The last word goes first: an engine that has checked its address need not check the others.
			code = wasm.Seq(wasm.Store(object.Read(), s.Fields[i].Offset, held[i]()), code)
		}
		code = wasm.Seq(next.Set(wasm.Binary(wasm.Add, object.Read(), size)), code, object.Read())
		return wasm.MarkImpure(wasm.Seq(h.room(at, size), object.Store(code)))
	})
}

func (s *Shape) byOffset() []int {
	order := make([]int, len(s.Fields))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(s.Fields[a].Offset, s.Fields[b].Offset) })
	return order
}

// room is heap.let's room, written out because it runs so often. But an engine
// is slow to compile thousands of branches, so a very long function calls it.
func (h *Heap) room(at source.Span, size wasm.Code) wasm.Code {
	site := &call.Site{At: at, Kind: call.Allocates}
	ask := wasm.Drop(wasm.Seq(size, site.Hole()))
	code := ask
	site.Choose = func(s *call.Site) {
		if s.Among > 1000 {
			s.Callee = h.Runtime.Function("room")
			return
		}
		left := wasm.Binary(wasm.Sub, h.Runtime.Global("limit").Get(), h.Runtime.Global("next").Get())
		s.Callee, code = h.Runtime.Function("more"), wasm.When(wasm.Binary(wasm.LeS, size, left), wasm.Code{}, ask)
	}
	return wasm.Deferred(&code)
}

// Allocating calls a function of the run-time system that may need more room, and so may call more.
// No argument may be a pointer: whatever more does, it cannot know of them.
func (h *Heap) Allocating(at source.Span, name string, args ...wasm.Code) wasm.Code {
	return wasm.MarkImpure(wasm.Seq(wasm.Seq(args...), call.To(at, call.Allocates, h.Runtime.Function(name))))
}

// Build gives an object whose size depends on values. The run-time system has two functions
// for it: name_bytes checks the values and gives the size, and name makes it once there is room.
func (h *Heap) Build(at source.Span, name string, values ...Value) wasm.Code {
	return h.Hold(values, func(held []Held) wasm.Code {
		size := h.Runtime.Call(name+"_bytes", ReadAll(held), Position(at))
		return wasm.Seq(wasm.Drop(h.Allocating(at, "room", size)), h.Runtime.Call(name, ReadAll(held)))
	})
}

// Position pushes a line and a column, for a function that may trap.
func Position(at source.Span) wasm.Code {
	column, _ := at.Columns()
	return wasm.Seq(wasm.Const(int32(at.Line())), wasm.Const(int32(column)))
}
