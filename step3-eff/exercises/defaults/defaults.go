// Package defaults answers the questions that no let did.
package defaults

import (
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
)

// Handler replies to the questions about the variables in values.
func Handler(values map[string]int32) effect.Handler[int32] {
	// BEGIN SOLUTION
	return func(q effect.Question) effect.Comp[int32] {
		if v, ok := q.(eff.Var); ok {
			if value, ok := values[v.Name.Text()]; ok {
				return effect.Answer(value)
			}
		}
		return effect.Ask[int32](q)
	}
	// END SOLUTION
}
