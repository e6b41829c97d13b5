package prune_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

// distinguish numbers the functions of a program, so that no two have one name.
func distinguish(program *oracle.Expr) {
	names := map[string]string{}
	rename := func(body *oracle.Expr) {
		for _, e := range body.Parts() {
			if e.Op == "call" {
				e.Name = names[e.Name]
			}
		}
	}
	for i := 1; program.Op == "fun"; i, program = i+1, program.Args[1] {
		rename(program.Args[0])
		names[program.Name] = fmt.Sprint(program.Name, i)
		program.Name = names[program.Name]
	}
	rename(program)
}

// reference cuts functions out of a module's text, in which calls go by name.
func reference(text string) string {
	parts := strings.Split(text, "  (func ")
	kept := "  (func " + parts[len(parts)-1]
	for _, function := range slices.Backward(parts[1 : len(parts)-1]) {
		if name, _, _ := strings.Cut(function, " "); strings.Contains(kept, "call "+name+"\n") {
			kept = "  (func " + function + kept
		}
	}
	return parts[0] + kept
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.TopLevel, 100, nil, func(_ int, p oracle.Program) {
		distinguish(p.Tree)
		program := p.Tree.String()
		exercise.Prints(t, step, program, reference(exercise.Output(t, step8, program)), "just the functions that start reaches are left, in their order, and call what they called")
	})
}
