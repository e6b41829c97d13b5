package chain

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step8-toplevel/toplevel"
)

// Syntax accepts what [toplevel.Syntax] does, but parses lets in a loop.
func Syntax[R, Decl, Defns, Top any](l Lang[R, Decl, Defns, Top]) *parse.Grammar[R] {
	g := toplevel.Syntax(l)
	g.Prefix("let", func(p *parse.Parser[R], _ source.Span) R {
		chain := l.Chain()
		link(p, chain)
		links(p, chain)
		return chain.End(p.Expr())
	})
	return g
}

// Program is [toplevel.Program] with a main chain, which may be empty.
func Program[R, Decl, Defns, Top any](p *parse.Parser[R], l Lang[R, Decl, Defns, Top]) Top {
	defns := toplevel.Declarations(p, l)
	chain := l.MainChain(defns)
	links(p, chain)
	main := chain.End(p.Above(0))
	p.End()
	return l.TopExp(defns, main)
}

func links[R any](p *parse.Parser[R], chain Chain[R]) {
	for p.Accept("let") {
		p.CountOperand()
		link(p, chain)
	}
}

func link[R any](p *parse.Parser[R], chain Chain[R]) {
	toplevel.RefuseFun(p)
	chain.Let(let.Binding(p))
}
