// Package rule has the [check.Rule] of each built-in and operator whose operands can be of more than one type.
package rule

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/step8-toplevel/imperative/imp"
)

// Print is for print(x).
func Print(name source.Span, x []*typed.Found) typed.Type {
	arity(name, x, 1)
	printable(x[0])
	return imp.Unit
}

// Length is for length(x).
func Length(name source.Span, x []*typed.Found) typed.Type {
	arity(name, x, 1)
	elementOf(x[0])
	return typed.Int
}

// Filled is for array(n, x).
func Filled(table *types.Table) check.Rule {
	return func(name source.Span, x []*typed.Found) typed.Type {
		arity(name, x, 2)
		x[0].Expect(typed.Int)
		return table.Array(x[1].Type)
	}
}

// Literal is for [x, ...].
func Literal(table *types.Table) check.Rule {
	return func(_ source.Span, x []*typed.Found) typed.Type {
		for _, element := range x {
			element.Expect(x[0].Type)
		}
		return table.Array(x[0].Type)
	}
}

// Equal is for x = y, and x <> y.
func Equal(_ source.Span, x []*typed.Found) typed.Type {
	printable(x[0])
	x[1].Expect(x[0].Type)
	return typed.Bool
}

// Element is for x[i].
func Element(_ source.Span, x []*typed.Found) typed.Type {
	element := elementOf(x[0])
	x[1].Expect(typed.Int)
	return element
}

// SetElement is for x[i] := y.
func SetElement(_ source.Span, x []*typed.Found) typed.Type {
	element := check.Expect[types.Array](x[0], "an array").Element
	x[1].Expect(typed.Int)
	x[2].Expect(element)
	return imp.Unit
}

func arity(name source.Span, args []*typed.Found, n int) {
	fun.Call[*typed.Found]{Name: name, Args: args}.CheckArity(n)
}

func printable(x *typed.Found) {
	if x.Type != typed.Int && x.Type != typed.Bool && x.Type != types.String {
		check.Refuse(x, "int, bool or string")
	}
}

// elementOf returns the type of what an array or a string holds.
func elementOf(x *typed.Found) typed.Type {
	if x.Type == types.String {
		return typed.Int
	}
	return check.Expect[types.Array](x, "an array or a string").Element
}
