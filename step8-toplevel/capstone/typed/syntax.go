package typed

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step4-fun/fun"
)

// Syntax extends [fun.CallSyntax] with the operators and
//
//	e = "true" | "false" | "-" e | "not" e | "if" e "then" e "else" e
//	  | "let" [ "rec" ] "fun" NAME "(" [ param { "," param } ] ")" [ ":" type ] "=" e "in" e
//	param = NAME [ ":" type ]
func Syntax[R any](l Lang[R]) *parse.Grammar[R] {
	g := fun.CallSyntax(l)
	g.Reserve("then", "else", "rec", ":")
	for _, op := range operators {
		g.Infix(op.Symbol, op.level, func(p *parse.Parser[R], left R, _ source.Span) R {
			right := p.Above(op.level)
			if op.level == comparison {
				refuseComparison(p)
			}
			return l.Binary(op, left, right)
		})
	}
	number := g.PrefixOf(parse.Number)
	g.Prefix(parse.Number, func(p *parse.Parser[R], at source.Span) R { return l.At(at, number(p, at)) })
	g.Prefix("true", func(_ *parse.Parser[R], at source.Span) R { return l.At(at, l.Bool(true)) })
	g.Prefix("false", func(_ *parse.Parser[R], at source.Span) R { return l.At(at, l.Bool(false)) })
	g.Prefix("-", func(p *parse.Parser[R], at source.Span) R { return l.At(at, l.Neg(p.Nested(product))) })
	g.Prefix("not", func(p *parse.Parser[R], at source.Span) R { return l.At(at, l.Not(p.Nested(product))) })
	g.Prefix("if", func(p *parse.Parser[R], at source.Span) R {
		cond := p.Expr()
		p.Expect("then")
		yes := p.Expr()
		p.Expect("else")
		return l.At(at, l.If(cond, yes, p.Expr()))
	})
	g.Prefix("let", func(p *parse.Parser[R], _ source.Span) R {
		d := l.Declarations(false)
		declaration(p, d)
		declarations(p, d)
		return d.End(p.Expr())
	})
	return g
}

// Program parses a whole program, whose opening chain is checked at each "in".
func Program[R any](p *parse.Parser[R], l Lang[R]) R {
	d := l.Declarations(true)
	declarations(p, d)
	main := d.End(p.Above(0))
	p.End()
	return main
}

func declarations[R any](p *parse.Parser[R], d Declarations[R]) {
	for p.Accept("let") {
		p.CountOperand()
		declaration(p, d)
	}
}

// declaration parses what follows a "let", up to its "in".
func declaration[R any](p *parse.Parser[R], d Declarations[R]) {
	recursive := p.Accept("rec")
	if recursive {
		p.Expect("fun")
	} else if !p.Accept("fun") {
		d.Let(let.Binding(p))
		return
	}
	h := &Header{Name: p.Name(), Recursive: recursive}
	h.Params = fun.Params(p, func() let.Name {
		name := p.Name()
		h.Types = append(h.Types, annotation(p, Int))
		return name
	})
	if recursive {
		h.Result = Int // its calls need a type before its body has one
	}
	h.Result = annotation(p, h.Result)
	p.Expect("=")
	body := p.Expr()
	p.Expect("in")
	d.Fun(h, body)
}

func annotation[R any](p *parse.Parser[R], otherwise Type) Type {
	switch {
	case !p.Accept(":"):
		return otherwise
	case p.Accept("bool"):
		return Bool
	case !p.Accept("int"):
		p.Expected(`"int" or "bool"`)
	}
	return Int
}

func refuseComparison[R any](p *parse.Parser[R]) {
	for _, op := range operators {
		if op.level == comparison && p.Accept(op.Symbol) {
			source.Fail(p.Last(), `Comparisons do not chain: join them with "&&", or add parentheses`)
		}
	}
}
