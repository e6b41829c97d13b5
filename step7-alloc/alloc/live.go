package alloc

// The allocator knows, at each hole, who is still to be read. This file lets others ask.

import "example.com/vareffect/wasm"

// Later returns a hole that calls code when the allocator gets to it. The methods below are for that moment.
func Later(code func() wasm.Code) wasm.Code {
	return new(Variable).Use(func(int) wasm.Code { return code() })
}

// Local returns the local of a parameter, or of a variable that has been stored.
func (v *Variable) Local() int { return int(v.local) }

// ToCome is how many of a stored variable's uses are later in the text. At 0 its local is free.
func (v *Variable) ToCome() int { return int(v.toCome) }

// ParamToCome is ToCome for a parameter, which has no store to start its count.
func (v *Variable) ParamToCome() int { return int(v.Uses + v.toCome) }

// ReadBy has code fill the reads of v that are still to come, for one who keeps its value somewhere else.
func (v *Variable) ReadBy(code func(local int) wasm.Code) {
	v.Inlined, v.Bound = true, wasm.Leave(use{v, code})
}
