// Package dynamic gives step 4's functions dynamic scope.
package dynamic

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step4-fun/fun"
)

// Eval is a fun.Lang with dynamic scope.
type Eval struct {
	*eff.Semantics[int32]
	// BEGIN SOLUTION
	definitions []definition
	// END SOLUTION
}

// Call runs the arguments, finds the function, and runs its body here.
func (e *Eval) Call(name let.Name, args []effect.Comp[int32]) effect.Comp[int32] {
	// BEGIN SOLUTION
	return effect.BindAll(args, func(values []int32) effect.Comp[int32] {
		call := fun.Call[int32]{Name: name, Args: values}
		return effect.Bind(effect.Ask[int32](call), func(index int32) effect.Comp[int32] {
			f := e.definitions[index]
			call.CheckArity(len(f.params))
			return effect.Handle(f.body, fun.Parameters(e.Trace, name, f.params, func(i int, _ let.Name) int32 { return values[i] }))
		})
	})
	// END SOLUTION
}

// LetFun makes the function known to the calls in rest.
func (e *Eval) LetFun(name let.Name, params []let.Name, body, rest effect.Comp[int32]) effect.Comp[int32] {
	// BEGIN SOLUTION
	index := int32(len(e.definitions))
	e.definitions = append(e.definitions, definition{params, body})
	return effect.Handle(rest, func(q effect.Question) effect.Comp[int32] {
		if call, ok := q.(fun.Call[int32]); ok && call.Name.Text() == name.Text() {
			return effect.Answer(index)
		}
		return effect.Ask[int32](q)
	})
	// END SOLUTION
}

// BEGIN SOLUTION

type definition struct {
	params []let.Name
	body   effect.Comp[int32]
}

// END SOLUTION
