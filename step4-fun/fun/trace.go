package fun

import (
	"example.com/vareffect/shared/scope"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
)

// traced is h, the handler for a function's calls, saying first what it will do with each question.
func (e Eval[D]) traced(function let.Name, arity int, h effect.Handler[D]) effect.Handler[D] {
	if e.Trace == (eff.Tracer{}) {
		return h
	}
	return func(q effect.Question) effect.Comp[D] {
		call, ok := q.(Call[D])
		if !ok || call.Name.Text() != function.Text() {
			return h(e.Trace.Passed(q, function))
		}
		if len(call.Args) == arity { // or else h fails, and answers nothing
			e.Trace.Answered(q, function)
		}
		return h(q)
	}
}

// tracedParameters is h, the handler for params, saying first what it will do with each question.
func tracedParameters[D any](trace eff.Tracer, function let.Name, params []let.Name, h effect.Handler[D]) effect.Handler[D] {
	if trace == (eff.Tracer{}) {
		return h
	}
	position := scope.Positions(params)
	return func(q effect.Question) effect.Comp[D] {
		if v, ok := q.(eff.Var); ok {
			if i, ok := position.Of(v.Name); ok {
				trace.Answered(q, params[i])
				return h(q)
			}
		}
		return h(trace.Passed(q, function))
	}
}
