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
	vars           *escape.Vars
	inLocals       bool // no function may have a frame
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

// Loop gives each parameter that is still to be read one more use, at the
// loop's end. The imperative stage does that for a let, but a parameter has none.
func (l *Live) Loop(loop wasm.Code) wasm.Code {
	var end wasm.Code
	return wasm.Seq(note(func() {
		l.params = slices.DeleteFunc(l.params, paramIsDead)
		for _, v := range l.params {
			end = wasm.Seq(end, v.Use(func(int) wasm.Code { return wasm.Code{} }))
		}
	}), loop, wasm.Deferred(&end))
}

// Now returns the roots at the hole that is being filled.
func (l *Live) Now() []*alloc.Variable {
	l.params = slices.DeleteFunc(l.params, paramIsDead)
	l.stored = slices.DeleteFunc(l.stored, l.isDead)
	return slices.Concat(l.params, l.stored)
}

func paramIsDead(v *alloc.Variable) bool      { return v.ParamToCome() == 0 }
func (l *Live) isDead(v *alloc.Variable) bool { return !l.vars.StillRead(v) }

// Assigned follows an assignment.
//
// Deprecated: Use [Saver.Assignment], without which a long function can have no frame.
func (l *Live) Assigned(*alloc.Variable) wasm.Code {
	l.inLocals = true
	return wasm.Code{}
}
