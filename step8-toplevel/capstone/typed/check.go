package typed

import (
	"cmp"

	"example.com/vareffect/shared/scope"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step8-toplevel/chain"
)

// A found is the type that an expression was found to have, and where.
type found struct {
	Type
	at source.Span
}

func (f *found) expect(want Type) {
	if f.Type != want {
		source.Fail(f.at, "Type error: expected %s but found %s", want, f.Type)
	}
}

// types is arithmetic on types. Lifted by step 3, it is a type checker.
type types struct{ result *Type }

func (types) Int(int32) *found { return &found{Type: Int} }

func (types) Add(x, y *found) *found {
	x.expect(Int)
	y.expect(Int)
	return x
}

func (t types) Observe(program *found) { *t.result = program.Type }

type checked = effect.Comp[*found]

type checker struct{ *eff.Semantics[*found] }

func (checker) Bool(bool) checked { return effect.Answer(&found{Type: Bool}) }

func (checker) At(start source.Span, x checked) checked {
	if f, ok := x.Answered(); ok {
		return effect.Answer(&found{f.Type, start})
	}
	return effect.Map(x, func(f *found) *found { return &found{f.Type, start} })
}

func (checker) Unary(operand Type, x checked) checked {
	return effect.Map(x, func(f *found) *found {
		f.expect(operand)
		return f
	})
}

func (checker) Binary(op *Operator, x, y checked) checked {
	return effect.Lift2(func(x, y *found) *found {
		if op.Operand != 0 {
			x.expect(op.Operand)
		}
		y.expect(x.Type)
		return &found{op.Result, x.at}
	}, x, y)
}

func (c checker) If(cond, yes, no checked) checked {
	return effect.Bind(c.Unary(Bool, cond), func(*found) checked {
		return effect.Lift2(func(yes, no *found) *found {
			no.expect(yes.Type)
			return yes
		}, yes, no)
	})
}

func (c checker) Call(name let.Name, args []checked) checked {
	return fun.AskCall(c.Trace, name, args)
}

// signatures is a chain being checked: its handler replies with types.
type signatures struct {
	chain.Sequence[*found]
	trace     eff.Tracer
	first     let.Name // what -trace calls the chain
	variables scope.Table[*found]
	functions scope.Table[signature]
}

// A signature is all that is kept of a function.
type signature struct {
	params []Type
	result Type
	traced let.Name
}

func (c checker) Declarations(main bool) *signatures {
	s := &signatures{trace: c.Trace}
	s.Handler = s.reply
	if main {
		s.Outermost = effect.Ask[*found]
	}
	return s
}

func (s *signatures) reply(q effect.Question) checked {
	switch asked := q.(type) {
	case eff.Var:
		if v, ok := s.variables.Get(asked.Name.Text()); ok {
			s.trace.Answered(q, v.at)
			return effect.Answer(&found{v.Type, asked.Name})
		}
	case fun.Call[*found]:
		if f, ok := s.functions.Get(asked.Name.Text()); ok {
			asked.CheckArity(len(f.params))
			for i, arg := range asked.Args {
				arg.expect(f.params[i])
			}
			s.trace.Answered(q, f.traced)
			return effect.Answer(&found{f.result, asked.Name})
		}
	}
	if s.first != (let.Name{}) {
		s.trace.Passed(q, s.first)
	}
	return effect.Ask[*found](q)
}

func (s *signatures) Let(name let.Name, bound checked) {
	s.Link(bound, func(f *found) {
		s.variables.Set(name.Text(), &found{f.Type, name})
		s.first = cmp.Or(s.first, name)
	})
}

func (s *signatures) Fun(h *Header, body checked) {
	declare := func(*found) {
		s.functions.Set(h.Name.Text(), signature{h.Types, h.Result, s.trace.Keep(h.Name)})
		s.first = cmp.Or(s.first, h.Name)
	}
	if h.Recursive {
		s.Link(effect.Answer[*found](nil), declare)
	}
	params := fun.Parameters(s.trace, h.Name, h.Params, func(i int, use let.Name) *found { return &found{h.Types[i], use} })
	s.Link(effect.Handle(body, params), func(result *found) {
		h.Result = cmp.Or(h.Result, result.Type)
		result.expect(h.Result)
		declare(result)
	})
}
