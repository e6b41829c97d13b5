package check

import (
	"cmp"
	"fmt"

	"example.com/vareffect/shared/scope"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/types"
)

// A Scope is a chain being checked. Variables, functions and constructors share
// its one table, so the nearest binding of a name wins whatever it is.
type Scope struct {
	chain.Sequence[*typed.Found]
	c     *Checker
	first let.Name // what -trace calls it
	names scope.Table[binding]
	types *scope.Table[binding] // nil until it declares one
}

type binding struct {
	Meaning
	traced let.Name
}

// Scope starts a chain. The main one is checked link by link.
func (c *Checker) Scope(main bool) *Scope {
	s := &Scope{c: c}
	if s.Handler = s.reply; main {
		s.Outermost = c.outermost
	}
	return s
}

func (s *Scope) reply(q effect.Question) typed.Checked {
	var b binding
	var bound bool
	switch q := q.(type) {
	case *Use:
		if b, bound = s.names.Get(q.name.Text()); bound {
			q.answer(b.Meaning)
		}
	case eff.Var: // the imperative stage's assignment asks this
		if b, bound = s.names.Get(q.Name.Text()); b.Kind != Variable {
			source.Fail(q.Name, "Cannot assign to %s: it is not a var", q.Name)
		}
	case typeName:
		if s.types != nil {
			b, bound = s.types.Get(q.name.Text())
		}
	}
	if bound {
		s.c.trace.Answered(q, b.traced)
		return effect.Answer(&typed.Found{Type: b.Type, At: q.At()})
	}
	if s.first != (let.Name{}) {
		s.c.trace.Passed(q, s.first)
	}
	return effect.Ask[*typed.Found](q)
}

func (s *Scope) bind(table *scope.Table[binding], name let.Name, m Meaning) {
	table.Set(name.Text(), binding{m, s.c.trace.Keep(name)})
	s.first = cmp.Or(s.first, name)
}

func (s *Scope) variable(name let.Name, t typed.Type, isVar bool) {
	if s.bind(&s.names, name, Meaning{Type: t, Var: isVar}); types.IsPointer(t) {
		s.c.pointers[name] = true
	}
}

// pattern binds the names of a pattern, which has one for each of parts.
func (s *Scope) pattern(names []let.Name, parts []typed.Type) {
	for i, name := range names {
		// As a variable, the Nil of Cons(x, Nil) would match any list.
		if data, ok := types.As[*types.Data](parts[i]); ok && data.Has(name.String()) {
			source.Fail(name, "Patterns do not nest: %s is a constructor, and needs a match of its own", name)
		}
		if !fn.Wildcard(name) {
			s.variable(name, parts[i], false)
		}
	}
}

// Let adds a variable, which may be a var.
func (s *Scope) Let(name let.Name, bound typed.Checked, isVar bool) {
	s.Link(bound, func(f *typed.Found) { s.variable(name, f.Type, isVar) })
}

// Tuple is x, which must be a tuple of n parts.
func Tuple(n int, x typed.Checked) typed.Checked {
	return effect.Map(x, func(f *typed.Found) *typed.Found {
		if parts, _ := types.As[types.Tuple](f.Type); len(parts) != n {
			Refuse(f, fmt.Sprintf("a tuple of %d parts", n))
		}
		return f
	})
}

// Parts adds a variable for each part of a [Tuple].
func (s *Scope) Parts(names []let.Name, tuple typed.Checked) {
	s.Link(tuple, func(f *typed.Found) {
		parts, _ := types.As[types.Tuple](f.Type)
		s.pattern(names, parts)
	})
}

// Function adds a function, or ahead of its body a recursive one, given its type.
func (s *Scope) Function(name let.Name, t typed.Checked) {
	s.Link(t, func(f *typed.Found) { s.bind(&s.names, name, Meaning{Kind: Function, Type: f.Type}) })
}

// Do adds a link that binds nothing.
func (s *Scope) Do(x typed.Checked) { s.Link(x, func(*typed.Found) {}) }
