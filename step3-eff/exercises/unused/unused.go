// Package unused warns about variables that are never used.
package unused

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
)

// Semantics is step 3's, with a new Let.
type Semantics[D any] struct {
	*eff.Semantics[D]
	Warn func(name let.Name)
}

// Let is as in step 3, but warns if its handler never had to reply.
func (s Semantics[D]) Let(name let.Name, bound, body effect.Comp[D]) effect.Comp[D] {
	// BEGIN SOLUTION
	return effect.Bind(bound, func(value D) effect.Comp[D] {
		used := false
		handled := effect.Handle(body, s.Binding(name, func() D {
			used = true
			return value
		}))
		return effect.Map(handled, func(result D) D {
			if !used {
				s.Warn(name)
			}
			return result
		})
	})
	// END SOLUTION
}
