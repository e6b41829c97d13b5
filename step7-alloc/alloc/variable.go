package alloc

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/wasm"
)

// A Variable is what the compiler knows about one binding. It is also the
// hole that stands in the code wherever the variable is read.
type Variable struct {
	Name    let.Name
	Bound   wasm.Code
	Free    []*Variable // the other variables of its let's body, if they were watched
	Uses    int32       // how many holes in the code read it
	Inlined bool        // its read is to be filled with Bound
	local   int32
	toCome  int32 // of its Uses, while the holes are being filled
}

// A store is the hole where a variable is set.
type store struct{ *Variable }

// Read returns a hole for v's value, and counts it.
func (v *Variable) Read() wasm.Code {
	v.Uses++
	return wasm.Leave(v)
}

// A use is a hole that needs a variable's local for something other than reading it.
type use struct {
	*Variable
	code func(local int) wasm.Code
}

// Use is Read for any other code that needs v's local. V must then be stored, or be a parameter.
func (v *Variable) Use(code func(local int) wasm.Code) wasm.Code {
	v.Uses++
	return wasm.Leave(use{v, code})
}

// Unread takes back one hole that Read returned, and returns its variable.
func Unread(read wasm.Code) *Variable {
	v := read.Hole().(*Variable)
	v.Uses--
	return v
}

// Store returns code that computes v into a local and then runs body.
func (v *Variable) Store(body wasm.Code) wasm.Code {
	return wasm.Seq(v.Bound, wasm.Leave(store{v}), body)
}

// takeBack uncounts the reads in code that will not be emitted.
func takeBack(code wasm.Code) {
	code.Visit(func(hole wasm.Hole) wasm.Code {
		v, isRead := hole.(*Variable)
		if isRead {
			v.Uses--
			if v.Inlined {
				return v.Bound
			}
		}
		return wasm.Code{}
	})
}
