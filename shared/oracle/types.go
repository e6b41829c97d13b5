package oracle

import "slices"

type typ int

const (
	wrong typ = iota
	integer
	boolean
)

func typeFor(isBool bool) typ {
	if isBool {
		return boolean
	}
	return integer
}

// typeOf is wrong unless e is well scoped and well typed, and its recursions count down as the generator's do.
// That an evaluation ends is not enough: a step may run even what is never called.
func typeOf(e *Expr, scope []name) typ {
	arg := func(i int) typ { return typeOf(e.Args[i], scope) }
	switch e.Op {
	case "int", "bool":
		return typeFor(e.Op == "bool")
	case "var", "call":
		i := slices.IndexFunc(scope, func(n name) bool { return n.text == e.Name && (n.function != nil) == (e.Op == "call") })
		if i >= 0 && (e.Op == "var" || fits(e, scope[i], scope)) {
			return typeFor(scope[i].isBool)
		}
	case "let":
		if bound := arg(0); bound != wrong {
			return typeOf(e.Args[1], declare(scope, name{text: e.Name, isBool: bound == boolean}))
		}
	case "fun", "rec":
		if result := resultOf(e, scope); result != wrong {
			return typeOf(e.Args[1], declare(scope, name{text: e.Name, isBool: result == boolean, function: e}))
		}
	case "if":
		if yes := arg(1); arg(0) == boolean && arg(2) == yes {
			return yes
		}
	default:
		left, level := arg(0), levels[e.Op]
		takes := typeFor(level < levels["="] || e.Op == "not" || (e.Op == "=" || e.Op == "<>") && left == boolean)
		if left == takes && (len(e.Args) == 1 || arg(1) == takes) {
			return typeFor(takes == boolean || level == levels["="])
		}
	}
	return wrong
}

func resultOf(f *Expr, scope []name) typ {
	for i, param := range f.Params {
		scope = declare(scope, name{text: param, isBool: f.boolParams[i]})
	}
	if f.Op == "fun" {
		return typeOf(f.Args[0], scope)
	}
	body, result := f.Args[0], typeFor(f.boolResult)
	inside := func(counter string) []name { return declare(scope, name{f.Name, f.boolResult, f, counter}) }
	const none = "?" // with this for a counter, no call of f fits
	if countsDown(f) && typeOf(body.Args[1], inside(none)) == result && typeOf(body.Args[2], inside(f.Params[0])) == result ||
		typeOf(body, inside(none)) == result {
		return result
	}
	return wrong
}

func countsDown(f *Expr) bool {
	body := f.Args[0]
	return f.Op == "rec" && len(f.Params) > 0 && body.Op == "if" && body.Args[0].String() == f.Params[0]+" <= 0"
}

func fits(call *Expr, f name, scope []name) bool {
	switch {
	case !slices.EqualFunc(call.Args, f.function.boolParams, func(arg *Expr, isBool bool) bool { return typeOf(arg, scope) == typeFor(isBool) }):
		return false
	case f.counter != "":
		return len(call.Args) > 0 && call.Args[0].String() == f.counter+" - 1"
	case countsDown(f.function):
		return call.Args[0].Op == "int" && call.Args[0].N < mostTurns
	}
	return true
}
