package propagate_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomValues(t *testing.T) {
	defer exercise.Guard(t)
	const advice = "a count that is too low frees a local too soon, and the read of an inlined variable is no copy"
	exercise.Gives(t, step, "let a = 1 + 2 in let y = (let z = a + a in z) in y + (let b = 5 + 5 in b + b) + y", "32", advice, "-run")
	exercise.EachProgram(t, oracle.Lets, 30, nil, func(_ int, p oracle.Program) {
		exercise.Gives(t, step, p.Text, p.Want, advice, "-run")
	})
}

// simplify substitutes constants and copies in a tree. The lets that stay get
// names of their own, so that nothing is captured.
func simplify(e *oracle.Expr, scope map[string]*oracle.Expr, names *int) *oracle.Expr {
	switch e.Op {
	case "int":
		return e
	case "var":
		return scope[e.Name]
	case "+":
		return &oracle.Expr{Op: "+", Args: []*oracle.Expr{simplify(e.Args[0], scope, names), simplify(e.Args[1], scope, names)}}
	}
	bound, inner := simplify(e.Args[0], scope, names), maps.Clone(scope)
	if inner[e.Name] = bound; bound.Op == "int" || bound.Op == "var" {
		return simplify(e.Args[1], inner, names)
	}
	*names++
	name := fmt.Sprint("v", *names)
	inner[e.Name] = &oracle.Expr{Op: "var", Name: name}
	body := simplify(e.Args[1], inner, names)
	if !slices.Contains(body.Free(), name) {
		return body // which may be a constant or a copy to the let around this one
	}
	return &oracle.Expr{Op: "let", Name: name, Args: []*oracle.Expr{bound, body}}
}

func TestRandomCode(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.Lets, 150, nil, func(_ int, p oracle.Program) {
		simpler := simplify(p.Tree, map[string]*oracle.Expr{}, new(int))
		like(t, p.Text, simpler.String(), "constants and copies are replaced, the counts stay honest, and the rest is as in step 7")
	})
}
