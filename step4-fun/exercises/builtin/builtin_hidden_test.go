package builtin_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	call := func(name string, x, y *oracle.Expr) *oracle.Expr {
		return &oracle.Expr{Op: "call", Name: name, Args: []*oracle.Expr{x, y}}
	}
	exercise.EachProgram(t, oracle.Funs, 60, nil, func(_ int, p oracle.Program) {
		for i, e := range p.Tree.Parts() {
			if e.Op == "+" && i%2 == 0 { // x + y is x - (0 - y)
				*e = *call("sub", e.Args[0], call("sub", &oracle.Expr{Op: "int"}, e.Args[1]))
			}
		}
		program := call("max", p.Tree, &oracle.Expr{Op: "int", N: 5})
		exercise.Gives(t, step, program.String(), fmt.Sprint(max(p.Value, 5)), "call the function of that name, with the arguments in their order")
	})
}
