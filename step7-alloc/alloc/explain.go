package alloc

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/wasm"
)

// WatchFree is a handler that answers nothing. It passes every question of m
// outward, and adds to free the variables that the replies turn out to be.
func WatchFree(m Comp, free *[]*Variable) Comp {
	seen := map[*Variable]bool{}
	return effect.Handle(m, func(q effect.Question) Comp {
		if _, ok := q.(eff.Var); !ok {
			return effect.Ask[wasm.Code](q)
		}
		return effect.Map(effect.Ask[wasm.Code](q), func(reply wasm.Code) wasm.Code {
			if v := reply.Hole().(*Variable); !seen[v] {
				seen[v], *free = true, append(*free, v)
			}
			return reply
		})
	})
}

// ExplainLet says what becomes of v, for -explain.
func (c *Compiler) ExplainLet(v *Variable, fate string) {
	if c.Explain != nil {
		fmt.Fprintf(c.Explain, ";; let %s (%s): uses %d; free in its body: %s; %s\n",
			v.Name, v.Name.Position(), v.Uses, Names(v.Free), fate)
	}
}

func (c *Compiler) explainLocal(v *Variable, live iter.Seq[*Variable]) {
	if c.Explain != nil {
		conflicts := slices.DeleteFunc(slices.Collect(live), func(other *Variable) bool { return other == v })
		fmt.Fprintf(c.Explain, ";; let %s (%s): local %s; conflicts: %s\n",
			v.Name, v.Name.Position(), wasm.LocalID(v.local), Names(conflicts))
	}
}

// Names lists variables for -explain.
func Names(vs []*Variable) string {
	if len(vs) == 0 {
		return "none"
	}
	names := make([]string, len(vs))
	for i, v := range vs {
		names[i] = v.Name.String()
	}
	return strings.Join(names, ", ")
}
