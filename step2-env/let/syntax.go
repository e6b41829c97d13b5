package let

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
)

// Syntax extends [arith.Syntax] with
//
//	e = NAME | "let" NAME "=" e "in" e
func Syntax[R any](l Lang[R]) *parse.Grammar[R] {
	g := arith.Syntax(l)
	g.Prefix(parse.Name, func(_ *parse.Parser[R], name Name) R {
		return l.Var(name)
	})
	g.Reserve("=", "in")
	g.Prefix("let", func(p *parse.Parser[R], _ source.Span) R {
		name, bound := Binding(p)
		return l.Let(name, bound, p.Expr())
	})
	return g
}

// Binding parses NAME "=" e "in", and reads nothing beyond.
func Binding[R any](p *parse.Parser[R]) (name Name, bound R) {
	name = p.Name()
	p.Expect("=")
	bound = p.Expr()
	p.Expect("in")
	return name, bound
}
