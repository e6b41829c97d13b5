// Package mutual gives the capstone's language functions that call each other.
package mutual

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/capstone/typed"
)

// Compiler is the capstone's, with groups of functions: a [typed.Declarer].
type Compiler struct{ *typed.Compiler }

// Syntax is [typed.Syntax] with the keyword "and".
func Syntax(c Compiler) *parse.Grammar[typed.Expr] {
	g := typed.Syntax(c)
	g.Reserve("and")
	return g
}

// Declaration parses what follows any "let", up to its "in", and adds it to d, which is a [*typed.Chain].
func (c Compiler) Declaration(p *parse.Parser[typed.Expr], d typed.Declarations[typed.Expr]) {
	// BEGIN SOLUTION
	if !p.Accept("rec") {
		typed.Declaration(p, c, d)
		return
	}
	p.Expect("fun")
	var bodies []typed.Expr
	var defines []func(body typed.Expr)
	seen := map[string]bool{}
	for more := true; more; more = p.Accept("and") {
		h, body := typed.Function(p, c, true)
		if seen[h.Name.Text()] {
			source.Fail(h.Name, "Duplicate function %s", h.Name)
		}
		seen[h.Name.Text()] = true
		bodies, defines = append(bodies, body), append(defines, d.(*typed.Chain).Announce(h))
	}
	p.Expect("in")
	// A body's questions have waited until now, when the whole group is in scope.
	for i, define := range defines {
		define(bodies[i])
	}
	// END SOLUTION
}
