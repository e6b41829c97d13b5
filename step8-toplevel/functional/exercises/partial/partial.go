// Package partial lets a program give a function some of its arguments now, and the others later.
package partial

import (
	"fmt"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/types"
)

// An Arg is an expression, or a "?".
type Arg struct {
	At    source.Span // its first token
	Later bool        // it is a "?", and has no Value
	Value typed.Expr
}

// A Function is what [compile.Compiler.Fn] makes a value of.
type Function = fn.Function[typed.Expr, typed.Checked]

// Syntax extends [fn.Syntax] with
//
//	e = e "{" [ arg { "," arg } ] "}"
//	arg = e | "?"
func Syntax(c *compile.Compiler) *parse.Grammar[typed.Expr] {
	const calling = typed.Product + 20
	g := fn.Syntax(c)
	g.Reserve("?", "}")
	g.Infix("{", calling, func(p *parse.Parser[typed.Expr], f typed.Expr, at source.Span) typed.Expr {
		var args []Arg
		p.List(",", "}", func() {
			arg := Arg{At: p.Peek(), Later: p.Accept("?")}
			if !arg.Later {
				arg.Value = p.Expr()
			}
			args = append(args, arg)
		})
		return c.At(at, Partial(c, at, f, args))
	})
	return g
}

// Partial gives "f{args}" its meaning. At is the "{".
func Partial(c *compile.Compiler, at source.Span, f typed.Expr, args []Arg) typed.Expr {
	// BEGIN SOLUTION
	// f{a, ?} is: let callee = f in let #0 = a in fn(#1: T) => callee(#0, #1)
	callee := at
	f.Type = effect.Map(f.Type, func(found *typed.Found) *typed.Found {
		if n := len(check.Expect[types.Function](found, "a function").Params); n != len(args) {
			source.Fail(at, "This function requires %d arguments but was invoked with %d", n, len(args))
		}
		return found
	})
	lets := c.Block(false)
	lets.Let(callee, f)
	later := Function{Name: at.Respelled("fn")}
	var reads []typed.Expr
	for i, arg := range args {
		name := arg.At.Respelled(fmt.Sprint("#", i))
		if reads = append(reads, c.Var(name)); arg.Later {
			later.Params, later.Types = append(later.Params, name), append(later.Types, parameter(c.Var(callee).Type, i))
		} else {
			lets.Let(name, arg.Value)
		}
	}
	later.Body = c.Apply(c.Var(callee), reads)
	return lets.End(c.Fn(later))
	// END SOLUTION
}

// BEGIN SOLUTION

// parameter is the type of f's parameter i, as if the program had written it.
func parameter(f typed.Checked, i int) *typed.Checked {
	return new(effect.Map(f, func(found *typed.Found) *typed.Found {
		function, _ := types.As[types.Function](found.Type)
		return &typed.Found{Type: function.Params[i]}
	}))
}

// END SOLUTION
