// Package env gives variables their textbook meaning, by an environment:
// the paper's EvalEnv. Nothing can be computed until the environment arrives.
package env

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
)

// An Env lists the variables in scope, innermost first. Nil is the empty Env.
type Env struct {
	name  string
	value int32
	outer *Env
}

// With returns an environment that has one more variable than e.
func (e *Env) With(name string, value int32) *Env { return &Env{name, value, e} }

// A Meaning gives an expression's value, once it is told what the variables are.
type Meaning func(*Env) int32

// Eval is the [let.Lang] that leaves arithmetic to Base and handles the variables itself.
type Eval struct{ Base arith.Lang[int32] }

// Int ignores the environment, but has to wait for it all the same.
func (e Eval) Int(n int32) Meaning {
	value := e.Base.Int(n)
	return func(*Env) int32 { return value }
}

// Add passes the environment to both operands.
func (e Eval) Add(x, y Meaning) Meaning {
	return func(env *Env) int32 { return e.Base.Add(x(env), y(env)) }
}

// Var looks the name up.
func (Eval) Var(name let.Name) Meaning {
	return func(env *Env) int32 {
		for env != nil && env.name != name.Text() {
			env = env.outer
		}
		if env == nil {
			source.Fail(name, "Unbound variable %s", name)
		}
		return env.value
	}
}

// Let runs the body in a longer environment.
func (Eval) Let(name let.Name, bound, body Meaning) Meaning {
	return func(env *Env) int32 { return body(env.With(name.Text(), bound(env))) }
}

// Observe supplies the empty environment. All the work happens here.
func (e Eval) Observe(program Meaning) { e.Base.Observe(program(nil)) }
