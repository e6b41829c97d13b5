package alloc

import (
	"slices"

	"example.com/vareffect/wasm"
)

// fillNaively is fill with another rule for a store, which avoids only the locals
// of the free variables of the let's body. It overlooks what is read after that
// body, and what an inlined variable reads.
func (f *frame) fillNaively(hole wasm.Hole) wasm.Code {
	s, ok := hole.(store)
	if !ok {
		return f.fill(hole)
	}
	taken := make([]bool, len(s.Free)+1)
	for _, other := range storedOnly(s.Free) {
		if slot := int(other.local) - f.params; 0 <= slot && slot < len(taken) {
			taken[slot] = true
		}
	}
	slot := slices.Index(taken, false)
	f.size, s.local = max(f.size, slot+1), int32(f.params+slot)
	return wasm.LocalSet(int(s.local))
}

func storedOnly(vs []*Variable) []*Variable {
	return slices.DeleteFunc(slices.Clone(vs), func(v *Variable) bool { return v.Inlined })
}
