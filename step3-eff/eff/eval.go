// Package eff makes a variable a question and a let its handler: the paper's
// EvalEff. It is generic in the domain, so every later step can start from it.
package eff

import (
	"io"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
)

// Var is the question "what is this variable?".
type Var struct{ Name let.Name }

// At is where the variable is used.
func (v Var) At() source.Span { return v.Name }

func (v Var) String() string { return "variable " + v.Name.String() }

// Semantics is the [let.Lang] in which an expression means a computation of a D.
type Semantics[D any] struct {
	Trace Tracer
	base  arith.Lang[D]
	add   func(D, D) D // base.Add, made into a function value only once
}

// Lift adds variables to any meaning of arithmetic. Trace may be nil.
func Lift[D any](base arith.Lang[D], trace io.Writer) *Semantics[D] {
	return &Semantics[D]{Tracer{trace}, base, base.Add}
}

// Int has nothing to ask.
func (s *Semantics[D]) Int(n int32) effect.Comp[D] { return effect.Answer(s.base.Int(n)) }

// Add adds at once if neither operand has a question.
func (s *Semantics[D]) Add(x, y effect.Comp[D]) effect.Comp[D] { return effect.Lift2(s.add, x, y) }

// Var asks.
func (s *Semantics[D]) Var(name let.Name) effect.Comp[D] {
	return effect.Ask[D](s.Trace.Asked(Var{name}))
}

// Let gets the value of bound, then handles the body's questions about name.
func (s *Semantics[D]) Let(name let.Name, bound, body effect.Comp[D]) effect.Comp[D] {
	return effect.Bind(bound, func(value D) effect.Comp[D] {
		return effect.Handle(body, s.Binding(name, func() D { return value }))
	})
}

// Binding is the handler for one variable: it calls reply for each question
// about name, and passes the others outward. It is the paper's letv.
func (s *Semantics[D]) Binding(name let.Name, reply func() D) effect.Handler[D] {
	return traced(s.Trace, name, binding(name, reply))
}

func binding[D any](name let.Name, reply func() D) effect.Handler[D] {
	return func(q effect.Question) effect.Comp[D] {
		if v, ok := q.(Var); ok && v.Name.Text() == name.Text() {
			return effect.Answer(reply())
		}
		return effect.Ask[D](q)
	}
}

// Observe shows the program's result, if it has no open question.
func (s *Semantics[D]) Observe(program effect.Comp[D]) { s.base.Observe(effect.Top(program)) }
