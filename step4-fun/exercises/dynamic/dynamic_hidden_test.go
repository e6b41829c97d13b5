package dynamic_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

// A model evaluates with one stack of bindings, which is what makes scope dynamic.
type model struct {
	steps int
	// unbound stops the run, as a question would. A run that is spoilt has a wrong arity, or does not end.
	unbound, spoilt bool
}

type binding struct {
	name     string
	value    int32
	function *oracle.Expr
}

func (m *model) find(stack []binding, e *oracle.Expr) binding {
	for _, b := range slices.Backward(stack) {
		if b.name == e.Name && (b.function != nil) == (e.Op == "call") {
			return b
		}
	}
	m.unbound = true
	return binding{}
}

func (m *model) evaluate(e *oracle.Expr, stack []binding) int32 {
	if m.steps++; m.steps > 500 {
		m.spoilt = true
	}
	if m.unbound || m.spoilt {
		return 0
	}
	stack = slices.Clip(stack)
	switch e.Op {
	case "var":
		return m.find(stack, e).value
	case "+":
		return m.evaluate(e.Args[0], stack) + m.evaluate(e.Args[1], stack)
	case "let":
		return m.evaluate(e.Args[1], append(stack, binding{name: e.Name, value: m.evaluate(e.Args[0], stack)}))
	case "fun":
		return m.evaluate(e.Args[1], append(stack, binding{name: e.Name, function: e}))
	case "call":
		var args []int32
		for _, arg := range e.Args {
			args = append(args, m.evaluate(arg, stack))
		}
		f := m.find(stack, e).function
		if m.unbound || len(f.Params) != len(args) {
			m.spoilt = m.spoilt || !m.unbound
			return 0
		}
		for i, param := range f.Params {
			stack = append(stack, binding{name: param, value: args[i]})
		}
		return m.evaluate(f.Args[0], stack)
	}
	return e.N
}

// spoilt tries e alone, since an expression runs as far as it can even in a function that is never called.
func spoilt(e *oracle.Expr) bool {
	var m model
	m.evaluate(e, nil)
	return m.spoilt
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.Funs, 200, nil, func(_ int, p oracle.Program) {
		if !slices.ContainsFunc(p.Tree.Parts(), spoilt) {
			exercise.Gives(t, step, p.Text, fmt.Sprint(new(model).evaluate(p.Tree, nil)), "a body sees its parameters, and then what is around its call")
		}
	})
}
