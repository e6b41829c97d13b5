// Package free finds free variables by watching questions.
package free

import (
	"slices"

	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
)

// Variables lists the variables that m asks about.
func Variables[D any](m effect.Comp[D]) []string {
	// BEGIN SOLUTION
	var names []string
	effect.Handle(m, func(q effect.Question) effect.Comp[D] {
		if v, ok := q.(eff.Var); ok && !slices.Contains(names, v.Name.Text()) {
			names = append(names, v.Name.Text())
		}
		var zero D
		return effect.Answer(zero)
	})
	return names
	// END SOLUTION
}
