// Package assign adds assignment to step 3.
package assign

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
)

// Lang is [let.Lang] with assignment.
type Lang[R any] interface {
	let.Lang[R]
	Set(name let.Name, value, body R) R
}

// Syntax extends [let.Syntax] with "set" NAME "=" e "in" e.
func Syntax[R any](l Lang[R]) *parse.Grammar[R] {
	// BEGIN SOLUTION
	g := let.Syntax(l)
	g.Prefix("set", func(p *parse.Parser[R], _ source.Span) R {
		name, value := let.Binding(p)
		return l.Set(name, value, p.Expr())
	})
	return g
	// END SOLUTION
}

// Semantics is step 3's, with Set and a new Let.
type Semantics[D any] struct{ *eff.Semantics[D] }

// Set asks for the variable to be changed.
func (s Semantics[D]) Set(name let.Name, value, body effect.Comp[D]) effect.Comp[D] {
	// BEGIN SOLUTION
	done := effect.Bind(value, func(d D) effect.Comp[D] { return effect.Ask[D](store[D]{eff.Var{Name: name}, d}) })
	return effect.Bind(done, func(D) effect.Comp[D] { return body })
	// END SOLUTION
}

// Let handles both the reads and the changes of its variable.
func (s Semantics[D]) Let(name let.Name, bound, body effect.Comp[D]) effect.Comp[D] {
	// BEGIN SOLUTION
	return effect.Bind(bound, func(value D) effect.Comp[D] {
		others := s.Binding(name, func() D { return value })
		return effect.Handle(body, func(q effect.Question) effect.Comp[D] {
			if change, ok := q.(store[D]); ok && change.Name.Text() == name.Text() {
				value = change.value
				return effect.Answer(value)
			}
			return others(q)
		})
	})
	// END SOLUTION
}

// BEGIN SOLUTION

type store[D any] struct {
	eff.Var
	value D
}

// END SOLUTION
