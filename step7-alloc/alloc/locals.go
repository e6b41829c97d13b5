package alloc

import (
	"example.com/vareffect/shared/pool"
	"example.com/vareffect/wasm"
)

// Allocate makes a function of code by filling its holes in the order in which they run.
func (c *Compiler) Allocate(params []*Variable, code wasm.Code) wasm.Func {
	names := make([]string, len(params))
	for i, v := range params {
		names[i], v.local = v.Name.Text(), int32(i)
	}
	f := &frame{params: len(params)}
	body := code.Fill(c.filler(f))
	return wasm.Func{Params: names, Locals: f.size, Body: body}
}

// A frame is the locals of one function. They are numbered after its parameters.
type frame struct {
	params int
	size   int                  // how many have been needed so far
	live   pool.Pool[*Variable] // who holds each now
}

// fill returns the code for one hole.
func (f *frame) fill(hole wasm.Hole) wasm.Code {
	switch hole := hole.(type) {
	case store:
		return wasm.LocalSet(f.take(hole.Variable))
	case use:
		return hole.code(f.visit(hole.Variable))
	}
	v := hole.(*Variable) // a read
	if v.Inlined {
		return v.Bound
	}
	return wasm.LocalGet(f.visit(v))
}

// take gives v the lowest free local, so there are only as many as variables live at one time.
func (f *frame) take(v *Variable) int {
	slot := f.live.Take(v)
	f.size = max(f.size, slot+1)
	v.local, v.toCome = int32(f.params+slot), v.Uses
	return int(v.local)
}

// visit returns v's local. The last use frees it; a parameter's count never ends at zero.
func (f *frame) visit(v *Variable) int {
	if v.toCome--; v.toCome == 0 {
		f.live.Free(int(v.local) - f.params)
	}
	return int(v.local)
}
