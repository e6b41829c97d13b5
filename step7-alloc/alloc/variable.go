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
	Uses    int32       // reads that are in the code and not yet filled
	Inlined bool        // its read is to be filled with Bound
	param   bool
	local   int
}

// A store is the hole where a variable is set.
type store struct{ *Variable }

// Read returns a hole for v's value, and counts it.
func (v *Variable) Read() wasm.Code {
	v.Uses++
	return wasm.Leave(v)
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
