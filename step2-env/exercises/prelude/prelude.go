// Package prelude gives step 2's programs predefined variables.
package prelude

import "example.com/vareffect/step2-env/env"

// Eval inherits all but Observe.
type Eval struct {
	env.Eval
	Predefined map[string]int32
}

// Observe runs the program with the predefined variables, and has e.Base show its value.
func (e Eval) Observe(program env.Meaning) {
	// BEGIN SOLUTION
	var start *env.Env
	for name, value := range e.Predefined {
		start = start.With(name, value)
	}
	e.Base.Observe(program(start))
	// END SOLUTION
}
