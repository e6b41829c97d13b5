// Package char gives the capstone's language a third type.
package char

import (
	"fmt"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/wasm"
)

// Char is the type of characters.
var Char = typed.NewType("char")

// Compiler is the capstone's, with characters.
type Compiler struct{ *typed.Compiler }

// Syntax extends [typed.Syntax] with
//
//	e = "chr" "(" e ")" | "ord" "(" e ")"
func Syntax(c Compiler) *parse.Grammar[typed.Expr] {
	g := typed.Syntax(c)
	conversion := func(keyword string, meaning func(source.Span, typed.Expr) typed.Expr) {
		g.Prefix(keyword, func(p *parse.Parser[typed.Expr], at source.Span) typed.Expr {
			p.Expect("(")
			p.Open()
			x := p.Expr()
			p.Close(")")
			return meaning(at, x)
		})
	}
	conversion("chr", c.Chr)
	conversion("ord", c.Ord)
	return g
}

// Chr is "chr(x)". At is the keyword.
func (c Compiler) Chr(at source.Span, x typed.Expr) typed.Expr {
	// BEGIN SOLUTION
	return typed.Rule{Operands: []typed.Type{typed.Int}, Result: Char, Code: func(x []wasm.Code) wasm.Code {
		return wasm.Binary(wasm.And, x[0], wasm.Const(0xff))
	}}.Apply(at, x)
	// END SOLUTION
}

// Ord is "ord(x)". At is the keyword.
func (c Compiler) Ord(at source.Span, x typed.Expr) typed.Expr {
	// BEGIN SOLUTION
	return typed.Rule{Operands: []typed.Type{Char}, Result: typed.Int, Code: func(x []wasm.Code) wasm.Code {
		return x[0]
	}}.Apply(at, x)
	// END SOLUTION
}

// Types lists the types that an annotation can name.
func (c Compiler) Types() []typed.Type {
	// BEGIN SOLUTION
	return append(c.Compiler.Types(), Char)
	// END SOLUTION
}

// Binary is every binary operator but "+".
func (c Compiler) Binary(op *typed.Operator, x, y typed.Expr) typed.Expr {
	// BEGIN SOLUTION
	if orders := op.Operand == typed.Int && op.Result == typed.Bool; !orders {
		return c.Compiler.Binary(op, x, y)
	}
	x.Type = effect.Map(x.Type, func(f *typed.Found) *typed.Found {
		if f.Type != Char {
			f.Expect(typed.Int)
		}
		return f
	})
	alike := *op // a copy, since every compiler shares op
	alike.Operand = 0
	return c.Compiler.Binary(&alike, x, y)
	// END SOLUTION
}

// Show formats the program's value for -run.
func (c Compiler) Show(value int32) string {
	// BEGIN SOLUTION
	switch {
	case c.Result() != Char:
		return c.Compiler.Show(value)
	case value < ' ', value > '~', value == '\'', value == '\\':
		return fmt.Sprintf(`'\x%02x'`, value)
	}
	return fmt.Sprintf("'%c'", value)
	// END SOLUTION
}
