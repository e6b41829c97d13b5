// Package builtin lets step 4's programs call Go.
package builtin

import (
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step4-fun/fun"
)

// Handler replies to calls of the given functions.
func Handler(functions map[string]func(x, y int32) int32) effect.Handler[int32] {
	// BEGIN SOLUTION
	return func(q effect.Question) effect.Comp[int32] {
		call, ok := q.(fun.Call[int32])
		if !ok || functions[call.Name.Text()] == nil {
			return effect.Ask[int32](q)
		}
		call.CheckArity(2)
		return effect.Answer(functions[call.Name.Text()](call.Args[0], call.Args[1]))
	}
	// END SOLUTION
}
