// Package eager computes closed expressions as they are parsed, with an environment.
package eager

import (
	"maps"

	"example.com/vareffect/step2-env/env"
	"example.com/vareffect/step2-env/let"
)

// An Expr is what an expression means.
type Expr struct {
	// BEGIN SOLUTION
	meaning env.Meaning
	free    map[string]bool
	// END SOLUTION
}

// Eval is a let.Lang[Expr] that leaves the evaluating to step 2.
type Eval struct{ Env env.Eval }

// Int is closed.
func (e Eval) Int(n int32) Expr {
	// BEGIN SOLUTION
	return Expr{meaning: e.Env.Int(n)}
	// END SOLUTION
}

// Var is open.
func (e Eval) Var(name let.Name) Expr {
	// BEGIN SOLUTION
	return Expr{e.Env.Var(name), map[string]bool{name.Text(): true}}
	// END SOLUTION
}

// Add adds at once if both operands are closed.
func (e Eval) Add(x, y Expr) Expr {
	// BEGIN SOLUTION
	return e.join(e.Env.Add(x.meaning, y.meaning), x.free, y.free)
	// END SOLUTION
}

// Let runs at once if it is closed.
func (e Eval) Let(name let.Name, bound, body Expr) Expr {
	// BEGIN SOLUTION
	delete(body.free, name.Text())
	return e.join(e.Env.Let(name, bound.meaning, body.meaning), bound.free, body.free)
	// END SOLUTION
}

// Observe shows the program's value.
func (e Eval) Observe(program Expr) {
	// BEGIN SOLUTION
	e.Env.Observe(program.meaning)
	// END SOLUTION
}

// BEGIN SOLUTION

// join may reuse a set: the parser passes each Expr on only once.
func (e Eval) join(meaning env.Meaning, a, b map[string]bool) Expr {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(a) == 0 {
		return e.Int(meaning(nil))
	}
	maps.Copy(a, b)
	return Expr{meaning, a}
}

// END SOLUTION
