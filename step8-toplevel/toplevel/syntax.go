package toplevel

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step4-fun/fun"
)

// Syntax is step 4's grammar of expressions, less "let fun".
func Syntax[R any](l fun.Calls[R]) *parse.Grammar[R] {
	g := fun.CallSyntax(l)
	plainLet := g.PrefixOf("let")
	g.Prefix("let", func(p *parse.Parser[R], first source.Span) R {
		RefuseFun(p)
		return plainLet(p, first)
	})
	return g
}

// RefuseFun fails if the "let" that was just consumed starts a function.
func RefuseFun[R any](p *parse.Parser[R]) {
	if first := p.Last(); p.Accept("fun") {
		source.Fail(first, "Functions may be declared only at the start of the program, before any other let")
	}
}

// Declarations parses
//
//	{ "let" "fun" NAME "(" [ NAME { "," NAME } ] ")" "=" e "in" }
//
// and gives each to l before it looks at what follows the "in".
func Declarations[R, Decl, Defns, Top any](p *parse.Parser[R], l Lang[R, Decl, Defns, Top]) Defns {
	defns := l.DefnEmpty()
	for p.AcceptPair("let", "fun") {
		p.CountOperand()
		defns = l.DefnAdd(defns, l.Defun(fun.Definition(p)))
	}
	return defns
}

// Program parses declarations and then the main expression.
func Program[R, Decl, Defns, Top any](p *parse.Parser[R], l Lang[R, Decl, Defns, Top]) Top {
	defns := Declarations(p, l)
	main := p.Above(0)
	p.End()
	return l.TopExp(defns, main)
}
