package fun

import (
	"example.com/vareffect/shared/scope"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
)

// Call is the question "what does this function give for these arguments?".
type Call[D any] struct {
	Name let.Name
	Args []D
}

// At is where the function is called.
func (c Call[D]) At() source.Span { return c.Name }

func (c Call[D]) String() string { return "function " + c.Name.String() }

// CheckArity abandons the program unless the call has arity arguments.
func (c Call[D]) CheckArity(arity int) {
	if len(c.Args) != arity {
		source.Fail(c.Name, "Function %s requires %d arguments but was invoked with %d", c.Name, arity, len(c.Args))
	}
}

// AskCall runs the arguments from left to right, then asks for the call.
func AskCall[D any](trace eff.Tracer, name let.Name, args []effect.Comp[D]) effect.Comp[D] {
	return effect.BindAll(args, func(values []D) effect.Comp[D] {
		return effect.Ask[D](trace.Asked(Call[D]{name, values}))
	})
}

// Parameters is the handler for all of a function's parameters: it calls reply
// with the position of the one that is asked about, and the name that asks.
func Parameters[D any](trace eff.Tracer, function let.Name, params []let.Name, reply func(i int, use let.Name) D) effect.Handler[D] {
	return tracedParameters(trace, function, params, parameters(params, reply))
}

func parameters[D any](params []let.Name, reply func(i int, use let.Name) D) effect.Handler[D] {
	position := scope.Positions(params)
	return func(q effect.Question) effect.Comp[D] {
		if v, ok := q.(eff.Var); ok {
			if i, ok := position.Of(v.Name); ok {
				return effect.Answer(reply(i, v.Name))
			}
		}
		return effect.Ask[D](q)
	}
}
