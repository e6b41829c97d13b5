package alloc

// The flags -explain and -naive wrap the plain code here, and nowhere else.

import (
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/wasm"
)

// watched returns the body of v's let, watched for its free variables if a flag needs them.
func (c *Compiler) watched(v *Variable, body Comp) Comp {
	if c.Explain == nil && !c.Naive {
		return body
	}
	return WatchFree(body, &v.Free)
}

// WatchFree is a handler that answers nothing. It passes every question of m
// outward, and adds to free the variables that the replies turn out to be.
func WatchFree(m Comp, free *[]*Variable) Comp {
	seen := map[*Variable]bool{}
	return effect.Handle(m, func(q effect.Question) Comp {
		if _, ok := q.(eff.Var); !ok {
			return effect.Ask[wasm.Code](q)
		}
		return effect.Map(effect.Ask[wasm.Code](q), func(reply wasm.Code) wasm.Code {
			if v, ok := reply.Hole().(*Variable); ok && !seen[v] {
				seen[v], *free = true, append(*free, v)
			}
			return reply
		})
	})
}

// filler returns f.fill, or what the flags make of it.
func (c *Compiler) filler(f *frame) func(wasm.Hole) wasm.Code {
	fill := f.fill
	if c.Naive {
		fill = f.fillNaively
	}
	if c.Explain != nil {
		fill = c.explained(f, fill)
	}
	return fill
}
