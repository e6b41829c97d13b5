package oracle

import (
	"maps"
	"math"
)

// A Result is what a program does, evaluated strictly from left to right.
type Result struct {
	Value int32   // a bool is 0 or 1
	Trap  string  // as Wasm engines word it, or "" if there is a value
	Sums  []int32 // the result of each addition, in order
	steps int
}

// An environment holds variables by name, and functions by name and "(".
type environment map[string]binding

type binding struct {
	value    int32
	function *Expr
	closure  environment
}

func (env environment) with(name string, b binding) environment {
	longer := environment{}
	maps.Copy(longer, env)
	longer[name] = b
	return longer
}

const maxSteps = 5000

// Evaluate runs a well-scoped expression, given its free variables. It gives up on one that runs for long.
func Evaluate(e *Expr, variables map[string]int32) (r Result, finished bool) {
	env := environment{}
	for name, value := range variables {
		env[name] = binding{value: value}
	}
	r.Value = r.eval(e, env)
	return r, r.steps <= maxSteps
}

func (r *Result) eval(e *Expr, env environment) int32 {
	if r.steps++; r.steps > maxSteps || r.Trap != "" {
		return 0
	}
	arg := func(i int) int32 { return r.eval(e.Args[i], env) }
	switch e.Op {
	case "int", "bool":
		return e.N
	case "var":
		return env[e.Name].value
	case "let":
		return r.eval(e.Args[1], env.with(e.Name, binding{value: arg(0)}))
	case "fun", "rec":
		return r.eval(e.Args[1], env.with(e.Name+"(", binding{function: e, closure: env}))
	case "call":
		f := env[e.Name+"("]
		inner := f.closure
		if f.function.Op == "rec" {
			inner = inner.with(e.Name+"(", f)
		}
		for i, param := range f.function.Params {
			inner = inner.with(param, binding{value: arg(i)})
		}
		return r.eval(f.function.Args[0], inner)
	case "if":
		if arg(0) != 0 {
			return arg(1)
		}
		return arg(2)
	case "neg":
		return -arg(0)
	case "not":
		return 1 - arg(0)
	case "&&":
		return number(arg(0) != 0 && arg(1) != 0)
	case "||":
		return number(arg(0) != 0 || arg(1) != 0)
	}
	return r.binary(e.Op, arg(0), arg(1))
}

func (r *Result) binary(op string, x, y int32) int32 {
	switch {
	case r.Trap != "":
	case op == "+":
		r.Sums = append(r.Sums, x+y)
		return x + y
	case op == "-":
		return x - y
	case op == "*":
		return x * y
	case (op == "/" || op == "%") && y == 0:
		r.Trap = "integer divide by zero"
	case op == "/" && x == math.MinInt32 && y == -1:
		r.Trap = "integer overflow"
	case op == "/":
		return x / y
	case op == "%":
		return x % y
	}
	return number(map[string]bool{"=": x == y, "<>": x != y, "<": x < y, "<=": x <= y, ">": x > y, ">=": x >= y}[op])
}

func number(b bool) int32 {
	if b {
		return 1
	}
	return 0
}
