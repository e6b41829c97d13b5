package typed

import (
	"math"
	"strings"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step4-fun/fun"
)

// Syntax extends [fun.CallSyntax] with the operators and
//
//	e = "true" | "false" | "-" e | "not" e | "if" e "then" e "else" e
//	  | "let" NAME ":" type "=" e "in" e
//	  | "let" [ "rec" ] "fun" NAME "(" [ param { "," param } ] ")" [ ":" type ] "=" e "in" e
//	param = NAME [ ":" type ]
func Syntax[R any](l Lang[R]) *parse.Grammar[R] {
	g := fun.CallSyntax(l)
	g.Reserve("then", "else", "rec", ":")
	for _, op := range operators {
		g.Infix(op.Symbol, op.level, func(p *parse.Parser[R], left R, _ source.Span) R {
			right := p.Above(op.level)
			if op.level == Comparison {
				refuseComparison(p)
			}
			return l.Binary(op, left, right)
		})
	}
	number := g.PrefixOf(parse.Number)
	g.Prefix(parse.Number, func(p *parse.Parser[R], at source.Span) R { return l.At(at, number(p, at)) })
	g.Prefix("true", func(_ *parse.Parser[R], at source.Span) R { return l.At(at, l.Bool(true)) })
	g.Prefix("false", func(_ *parse.Parser[R], at source.Span) R { return l.At(at, l.Bool(false)) })
	g.Prefix("-", func(p *parse.Parser[R], at source.Span) R {
		if next := p.Peek().Text(); strings.TrimLeft(next, "0") == "2147483648" { // an int only with its sign
			p.Expect(next)
			return l.At(at, l.Int(math.MinInt32))
		}
		return l.At(at, l.Neg(p.Nested(Product)))
	})
	g.Prefix("not", func(p *parse.Parser[R], at source.Span) R { return l.At(at, l.Not(p.Nested(Product))) })
	g.Prefix("if", func(p *parse.Parser[R], at source.Span) R {
		cond := p.Expr()
		p.Expect("then")
		yes := p.Expr()
		p.Expect("else")
		return l.At(at, l.If(cond, yes, p.Expr()))
	})
	g.Prefix("let", func(p *parse.Parser[R], _ source.Span) R {
		d := l.Declarations(false)
		Declare(p, l, d)
		Lets(p, l, d)
		return d.End(p.Expr())
	})
	return g
}

// Program parses a whole program, whose opening chain is checked at each "in".
func Program[R any](p *parse.Parser[R], l Lang[R]) R {
	d := l.Declarations(true)
	Lets(p, l, d)
	main := d.End(p.Above(0))
	p.End()
	return main
}

// Lets parses any number of declarations, each from its "let" to its "in".
func Lets[R any](p *parse.Parser[R], l Lang[R], d Declarations[R]) {
	for p.Accept("let") {
		p.CountOperand()
		Declare(p, l, d)
	}
}

// Declare parses what follows a "let": by l itself if it is a [Declarer].
func Declare[R any](p *parse.Parser[R], l Lang[R], d Declarations[R]) {
	if declarer, ok := l.(Declarer[R]); ok {
		declarer.Declaration(p, d)
	} else {
		Declaration(p, l, d)
	}
}

func refuseComparison[R any](p *parse.Parser[R]) {
	for _, op := range operators {
		if op.level == Comparison && p.Accept(op.Symbol) {
			source.Fail(p.Last(), `Comparisons do not chain: join them with "&&", or add parentheses`)
		}
	}
}
