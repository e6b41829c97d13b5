// Package lazy evaluates a let only when its variable is needed.
package lazy

import (
	"sync"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
)

// An Env lists the variables in scope. Nil is the empty Env.
type Env struct {
	// BEGIN SOLUTION
	name  string
	force func() int32
	outer *Env
	// END SOLUTION
}

// A Meaning gives an expression's value in an environment.
type Meaning func(*Env) int32

// Eval is a let.Lang[Meaning] that leaves arithmetic to Base.
type Eval struct{ Base arith.Lang[int32] }

// Int is as in step 2.
func (e Eval) Int(n int32) Meaning { return func(*Env) int32 { return e.Base.Int(n) } }

// Add is as in step 2.
func (e Eval) Add(x, y Meaning) Meaning {
	return func(in *Env) int32 { return e.Base.Add(x(in), y(in)) }
}

// Observe is as in step 2.
func (e Eval) Observe(program Meaning) { e.Base.Observe(program(nil)) }

// Var finds the variable, and evaluates it if nobody has yet.
func (Eval) Var(name let.Name) Meaning {
	// BEGIN SOLUTION
	return func(in *Env) int32 {
		for in != nil && in.name != name.Text() {
			in = in.outer
		}
		if in == nil {
			source.Fail(name, "Unbound variable %s", name)
		}
		return in.force()
	}
	// END SOLUTION
}

// Let runs the body, and leaves bound for later.
func (Eval) Let(name let.Name, bound, body Meaning) Meaning {
	// BEGIN SOLUTION
	return func(in *Env) int32 {
		return body(&Env{name.Text(), sync.OnceValue(func() int32 { return bound(in) }), in})
	}
	// END SOLUTION
}
