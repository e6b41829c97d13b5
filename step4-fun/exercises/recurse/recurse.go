// Package recurse adds branches and recursion to step 4.
package recurse

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step4-fun/fun"
)

// Lang is [fun.Lang] with what a loop needs.
type Lang[R any] interface {
	fun.Lang[R]
	Pred(x R) R
	If(cond, yes, no R) R
	LetRec(name let.Name, params []let.Name, body, rest R) R
}

// Syntax extends [fun.Syntax] with the three forms.
func Syntax[R any](l Lang[R]) *parse.Grammar[R] {
	// BEGIN SOLUTION
	g := fun.Syntax(l)
	g.Reserve("rec", "then", "else")
	g.Prefix("pred", func(p *parse.Parser[R], _ source.Span) R {
		p.Expect("(")
		x := p.Expr()
		p.Expect(")")
		return l.Pred(x)
	})
	g.Prefix("if", func(p *parse.Parser[R], _ source.Span) R {
		cond := p.Expr()
		p.Expect("then")
		yes := p.Expr()
		p.Expect("else")
		return l.If(cond, yes, p.Expr())
	})
	otherLet := g.PrefixOf("let")
	g.Prefix("let", func(p *parse.Parser[R], first source.Span) R {
		if !p.Accept("rec") {
			return otherLet(p, first)
		}
		p.Expect("fun")
		name, params, body := fun.Definition(p)
		return l.LetRec(name, params, body, p.Expr())
	})
	return g
	// END SOLUTION
}

// Comp is what an expression means.
type Comp = effect.Comp[int32]

// Eval inherits all of step 4.
type Eval struct{ fun.Eval[int32] }

// Pred subtracts one.
func (Eval) Pred(x Comp) Comp {
	// BEGIN SOLUTION
	return effect.Map(x, func(n int32) int32 { return n - 1 })
	// END SOLUTION
}

// If runs one branch.
func (Eval) If(cond, yes, no Comp) Comp {
	// BEGIN SOLUTION
	return effect.Bind(cond, func(n int32) Comp {
		if n != 0 {
			return yes
		}
		return no
	})
	// END SOLUTION
}

// LetRec handles the calls that rest makes to the function, and those that it makes itself.
func (e Eval) LetRec(name let.Name, params []let.Name, body, rest Comp) Comp {
	// BEGIN SOLUTION
	var calls effect.Handler[int32]
	calls = func(q effect.Question) Comp {
		call, ok := q.(fun.Call[int32])
		if !ok || call.Name.Text() != name.Text() {
			return effect.Ask[int32](q)
		}
		call.CheckArity(len(params))
		arguments := fun.Parameters(e.Trace, name, params, func(i int, _ let.Name) int32 { return call.Args[i] })
		return effect.Handle(effect.Handle(body, arguments), calls)
	}
	return effect.Handle(rest, calls)
	// END SOLUTION
}
