package fun

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
)

// Eval is step 3's semantics with functions: a [Lang].
type Eval[D any] struct {
	*eff.Semantics[D]
	// Poll, if set, runs at every call, so that Ctrl-C can stop a long program.
	Poll func()
}

// Call asks.
func (e Eval[D]) Call(name let.Name, args []effect.Comp[D]) effect.Comp[D] {
	return AskCall(e.Trace, name, args)
}

// LetFun handles the calls that rest makes to the function.
//
// The reply is the body, with the parameters answered. A reply runs outside
// its handler, so the body's other questions go to the bindings around this
// definition, and never meet those around the call. That is lexical scope.
func (e Eval[D]) LetFun(name let.Name, params []let.Name, body, rest effect.Comp[D]) effect.Comp[D] {
	calls := func(q effect.Question) effect.Comp[D] {
		call, ok := q.(Call[D])
		if !ok || call.Name.Text() != name.Text() {
			return effect.Ask[D](q)
		}
		call.CheckArity(len(params))
		return effect.Handle(body, e.arguments(name, params, call.Args))
	}
	return effect.Handle(rest, e.traced(name, len(params), calls))
}

// arguments is the handler that replies to each parameter with its argument.
// Every call makes one, so this is also where a long run can be stopped.
func (e Eval[D]) arguments(function let.Name, params []let.Name, args []D) effect.Handler[D] {
	if e.Poll != nil {
		e.Poll()
	}
	return Parameters(e.Trace, function, params, func(i int, _ let.Name) D { return args[i] })
}
