// Package roots tells a collector where to start. A root is a pointer that is still to
// be read: step 7's allocator knows what is still to be read, and the checker what is a
// pointer. A collector cannot see Wasm's locals, so around a call they are saved in memory.
package roots

import (
	"slices"

	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/imperative/escape"
	"example.com/vareffect/wasm"
)

// Live follows the allocator through a function, and knows which pointers are
// still to be read. Its methods return holes that come to no instruction.
type Live struct {
	params, stored []*alloc.Variable
	loops          int                     // how many the allocator is inside
	assignments    map[*alloc.Variable]int // how many to each var are still to come
	vars           *escape.Vars
}

func note(what func()) wasm.Code {
	return alloc.Later(func() wasm.Code {
		what()
		return wasm.Code{}
	})
}

// Enter starts a function that has these pointers among its parameters.
func (l *Live) Enter(params []*alloc.Variable) wasm.Code {
	return note(func() { l.params, l.stored = params, nil })
}

// Stored follows the store of a pointer.
func (l *Live) Stored(v *alloc.Variable) wasm.Code {
	return note(func() { l.stored = append(l.stored, v) })
}

// Assigned follows an assignment to v.
func (l *Live) Assigned(v *alloc.Variable) wasm.Code {
	l.assignments[v]++
	return note(func() { l.assignments[v]-- })
}

// Loop goes around a loop. The imperative stage makes a let outlast each loop that asks about it, but
// a parameter has no let. So one that is still to be read when a loop starts stays so until it ends.
func (l *Live) Loop(loop wasm.Code) wasm.Code {
	start := note(func() {
		l.dropParams()
		l.loops++
	})
	return wasm.Seq(start, loop, note(func() { l.loops-- }))
}

func (l *Live) dropParams() {
	if l.loops == 0 {
		l.params = slices.DeleteFunc(l.params, func(v *alloc.Variable) bool { return v.ParamToCome() == 0 })
	}
}

// Now returns the roots at the hole that is being filled.
func (l *Live) Now() []*alloc.Variable {
	l.dropParams()
	l.stored = slices.DeleteFunc(l.stored, l.finishedWith)
	return slices.Concat(l.params, l.stored)
}

// finishedWith reports whether v will not be read again. An assignment is no read,
// unless the var is in a cell: then it reads the cell's address from the local.
func (l *Live) finishedWith(v *alloc.Variable) bool {
	reads := v.ToCome()
	if n := l.assignments[v]; n > 0 && !l.vars.Escapes(v) {
		reads -= n * escape.UsesToAssign
	}
	return reads <= 0
}
