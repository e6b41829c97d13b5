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

// types is arithmetic on types. Lifted by step 3, it is a type checker.
type types struct{ result *Type }

func (types) Int(int32) *Found { return &Found{Type: Int} }

func (types) Add(x, y *Found) *Found {
	x.Expect(Int)
	y.Expect(Int)
	return x
}

func (t types) Observe(program *Found) { *t.result = program.Type }

type checker struct {
	*eff.Semantics[*Found]
	outside effect.Handler[*Found] // around the whole program
}

func (checker) Bool(bool) Checked { return effect.Answer(&Found{Type: Bool}) }

func (checker) At(start source.Span, x Checked) Checked {
	if f, ok := x.Answered(); ok {
		return effect.Answer(&Found{f.Type, start})
	}
	return effect.Map(x, func(f *Found) *Found { return &Found{f.Type, start} })
}

func (checker) Unary(operand Type, x Checked) Checked {
	return effect.Map(x, func(f *Found) *Found {
		f.Expect(operand)
		return f
	})
}

func (checker) Binary(op *Operator, x, y Checked) Checked {
	return effect.Lift2(func(x, y *Found) *Found {
		if op.Operand != 0 {
			x.Expect(op.Operand)
		}
		y.Expect(x.Type)
		return &Found{op.Result, x.At}
	}, x, y)
}

func (c checker) If(cond, yes, no Checked) Checked {
	return effect.Bind(c.Unary(Bool, cond), func(*Found) Checked {
		return effect.Lift2(func(yes, no *Found) *Found {
			no.Expect(yes.Type)
			return yes
		}, yes, no)
	})
}

func (c checker) Call(name let.Name, args []Checked) Checked {
	return fun.AskCall(c.Trace, name, args)
}

// ExpectArgs abandons the program unless a call has an argument of each of these types.
func ExpectArgs(call fun.Call[*Found], params []Type) {
	call.CheckArity(len(params))
	for i, arg := range call.Args {
		arg.Expect(params[i])
	}
}

// signatures is a chain being checked: its handler replies with types.
type signatures struct {
	chain.Sequence[*Found]
	trace     eff.Tracer
	first     let.Name // what -trace calls the chain
	variables scope.Table[*Found]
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
		s.Outermost = c.outside
	}
	return s
}

func (s *signatures) reply(q effect.Question) Checked {
	switch asked := q.(type) {
	case eff.Var:
		if v, ok := s.variables.Get(asked.Name.Text()); ok {
			s.trace.Answered(q, v.At)
			return effect.Answer(&Found{v.Type, asked.Name})
		}
	case fun.Call[*Found]:
		if f, ok := s.functions.Get(asked.Name.Text()); ok {
			ExpectArgs(asked, f.params)
			s.trace.Answered(q, f.traced)
			return effect.Answer(&Found{f.result, asked.Name})
		}
	}
	if s.first != (let.Name{}) {
		s.trace.Passed(q, s.first)
	}
	return effect.Ask[*Found](q)
}

func (s *signatures) Let(name let.Name, bound Checked) {
	s.Link(bound, func(f *Found) {
		s.variables.Set(name.Text(), &Found{f.Type, name})
		s.first = cmp.Or(s.first, name)
	})
}

func (s *signatures) declare(h *Header) {
	s.functions.Set(h.Name.Text(), signature{h.Types, h.Result, s.trace.Keep(h.Name)})
	s.first = cmp.Or(s.first, h.Name)
}

// Announce declares a function ahead of its body.
func (s *signatures) Announce(h *Header) {
	s.Link(effect.Answer[*Found](nil), func(*Found) { s.declare(h) })
}

func (s *signatures) Fun(h *Header, body Checked) {
	params := fun.Parameters(s.trace, h.Name, h.Params, func(i int, use let.Name) *Found { return &Found{h.Types[i], use} })
	s.Link(effect.Handle(body, params), func(result *Found) {
		h.Result = cmp.Or(h.Result, result.Type)
		result.Expect(h.Result)
		s.declare(h)
	})
}
