// Package bitwise gives the capstone's language the operators on the bits of an int.
package bitwise

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/wasm"
)

// Add adds the operators to g, which comes from [typed.Syntax].
func Add(g *parse.Grammar[typed.Expr]) {
	// BEGIN SOLUTION
	infix(g, "|", typed.Comparison+1, wasm.Or)
	infix(g, "^", typed.Comparison+2, wasm.Xor)
	infix(g, "&", typed.Comparison+3, wasm.And)
	infix(g, "<<", typed.Comparison+4, wasm.Shl)
	infix(g, ">>", typed.Comparison+4, wasm.ShrS)
	infix(g, ">>>", typed.Comparison+4, wasm.ShrU)

	flip := typed.Rule{Operands: []typed.Type{typed.Int}, Result: typed.Int, Code: func(x []wasm.Code) wasm.Code {
		return wasm.Binary(wasm.Xor, x[0], wasm.Const(-1))
	}}
	g.Prefix("~", func(p *parse.Parser[typed.Expr], at source.Span) typed.Expr {
		return flip.Apply(at, p.Nested(typed.Product))
	})
	// END SOLUTION
}

// BEGIN SOLUTION

func infix(g *parse.Grammar[typed.Expr], symbol string, level parse.Level, op wasm.BinaryOp) {
	rule := typed.Rule{Operands: []typed.Type{typed.Int, typed.Int}, Result: typed.Int, Code: func(x []wasm.Code) wasm.Code {
		return wasm.Binary(op, x[0], x[1])
	}}
	g.Infix(symbol, level, func(p *parse.Parser[typed.Expr], left typed.Expr, at source.Span) typed.Expr {
		return rule.Apply(at, left, p.Above(level))
	})
}

// END SOLUTION
