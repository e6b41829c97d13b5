// Package breakloop lets a program leave a loop from the middle.
package breakloop

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/wasm"
)

// Compiler is the imperative stage's, with break.
type Compiler struct{ *imp.Compiler }

// Syntax extends [imp.Syntax] with
//
//	e = "break"
func Syntax(c Compiler) *parse.Grammar[typed.Expr] {
	g := imp.Syntax(c)
	g.Prefix("break", func(_ *parse.Parser[typed.Expr], at source.Span) typed.Expr { return c.Break(at) })
	return g
}

// Break is "break". At is the keyword.
func (c Compiler) Break(at source.Span) typed.Expr {
	// BEGIN SOLUTION
	return typed.Expr{Type: effect.Answer(&typed.Found{Type: imp.Unit, At: at}), Code: effect.Ask[wasm.Code](exit{at})}
	// END SOLUTION
}

// While is a loop that can be left by a break.
func (c Compiler) While(at source.Span, cond, body typed.Expr) typed.Expr {
	// BEGIN SOLUTION
	loop, end, left := c.Compiler.While(at, cond, body), new(wasm.Target), false
	answered := onBreak(loop.Code, func(exit) wasm.Code {
		left = true
		return imp.Statement(wasm.MarkImpure(wasm.Br(end)))
	})
	loop.Code = effect.Map(answered, func(code wasm.Code) wasm.Code {
		if !left {
			return code
		}
		return imp.Statement(c.Heap.Landing(wasm.Block(end, wasm.Discard(code))))
	})
	return loop
	// END SOLUTION
}

// Block starts a chain, whose Fun is given every function that is declared in it.
func (c Compiler) Block(main bool) imp.Block[typed.Expr] {
	// BEGIN SOLUTION
	return block{c.Compiler.Block(main)}
	// END SOLUTION
}

// BEGIN SOLUTION

// An exit is the question "what code leaves the loop?".
type exit struct{ at source.Span }

func (e exit) At() source.Span { return e.at }

func (exit) String() string { return "break" }

// onBreak answers the breaks of m, and passes its other questions outward.
func onBreak(m alloc.Comp, reply func(exit) wasm.Code) alloc.Comp {
	return effect.Handle(m, func(q effect.Question) alloc.Comp {
		if e, ok := q.(exit); ok {
			return effect.Answer(reply(e))
		}
		return effect.Ask[wasm.Code](q)
	})
}

// A block lets no break out of a function: a jump cannot leave one.
type block struct{ imp.Block[typed.Expr] }

func (b block) Fun(h *typed.Header, body typed.Expr) {
	body.Code = onBreak(body.Code, func(e exit) wasm.Code {
		source.Fail(e.at, "Cannot break out of function %s", h.Name)
		return wasm.Code{}
	})
	b.Block.Fun(h, body)
}

// END SOLUTION
