package fun

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/scope"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
)

// CallSyntax extends [let.Syntax] with
//
//	e = NAME "(" [ e { "," e } ] ")"
func CallSyntax[R any](l Calls[R]) *parse.Grammar[R] {
	g := let.Syntax(l)
	g.Reserve("fun", ",")
	variable := g.PrefixOf(parse.Name)
	g.Prefix(parse.Name, func(p *parse.Parser[R], name let.Name) R {
		if !p.Accept("(") {
			return variable(p, name)
		}
		var args []R
		p.List(",", ")", func() { args = append(args, p.Expr()) })
		return l.Call(name, args)
	})
	return g
}

// Syntax extends [CallSyntax] with
//
//	e = "let" "fun" NAME "(" [ NAME { "," NAME } ] ")" "=" e "in" e
func Syntax[R any](l Lang[R]) *parse.Grammar[R] {
	g := CallSyntax(l)
	plainLet := g.PrefixOf("let")
	g.Prefix("let", func(p *parse.Parser[R], first source.Span) R {
		if !p.Accept("fun") {
			return plainLet(p, first)
		}
		name, params, body := Definition(p)
		return l.LetFun(name, params, body, p.Expr())
	})
	return g
}

// Definition parses what follows "let fun", up to its "in".
func Definition[R any](p *parse.Parser[R]) (name let.Name, params []let.Name, body R) {
	name, params = p.Name(), Params(p, p.Name)
	p.Expect("=")
	body = p.Expr()
	p.Expect("in")
	return name, params, body
}

// Params parses a list of distinct parameters, each by param.
func Params[R any](p *parse.Parser[R], param func() let.Name) (params []let.Name) {
	var seen scope.Table[bool]
	p.Expect("(")
	p.List(",", ")", func() {
		name := param()
		if _, twice := seen.Get(name.Text()); twice {
			source.Fail(name, "Duplicate parameter %s", name)
		}
		seen.Set(name.Text(), true)
		params = append(params, name)
	})
	return params
}
