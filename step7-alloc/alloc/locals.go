package alloc

import (
	"iter"
	"slices"

	"example.com/vareffect/shared/pool"
	"example.com/vareffect/wasm"
)

// Allocate makes a function of code by filling its holes in the order in which
// they run. A store takes the lowest free local and a variable's last read
// frees it, so there are only as many locals as variables live at one time.
func (c *Compiler) Allocate(params []*Variable, code wasm.Code) wasm.Func {
	f := wasm.Func{Params: make([]string, len(params))}
	for i, v := range params {
		f.Params[i], v.param, v.local = v.Name.Text(), true, i
	}
	var locals pool.Pool[*Variable]
	f.Body = code.Fill(func(hole wasm.Hole) wasm.Code {
		if s, ok := hole.(store); ok {
			if c.Naive {
				s.local = naiveLocal(s.Variable)
				c.explainLocal(s.Variable, storedOnly(s.Free))
			} else {
				s.local = locals.Take(s.Variable)
				c.explainLocal(s.Variable, locals.Holders())
			}
			f.Locals = max(f.Locals, s.local+1)
			return wasm.LocalSet(len(params) + s.local)
		}
		v := hole.(*Variable)
		switch {
		case v.param:
			return wasm.LocalGet(v.local)
		case v.Inlined:
			return v.Bound
		}
		if v.Uses--; v.Uses == 0 && !c.Naive {
			locals.Free(v.local)
		}
		return wasm.LocalGet(len(params) + v.local)
	})
	return f
}

// naiveLocal avoids only the locals of the free variables of v's body. It
// overlooks what is read after that body, and what an inlined variable reads.
func naiveLocal(v *Variable) int {
	taken := make([]bool, len(v.Free)+1)
	for other := range storedOnly(v.Free) {
		if other.local < len(taken) {
			taken[other.local] = true
		}
	}
	return slices.Index(taken, false)
}

func storedOnly(vs []*Variable) iter.Seq[*Variable] {
	return slices.Values(slices.DeleteFunc(slices.Clone(vs), func(v *Variable) bool { return v.Inlined }))
}
