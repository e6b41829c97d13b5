package eager_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

// parse appends to sums those that are computed while e is parsed. It overwrites each closed expression with its value.
func parse(e *oracle.Expr, sums []int32) []int32 {
	for _, arg := range e.Args {
		sums = parse(arg, sums)
	}
	if e.Free() != nil {
		return sums
	}
	result, _ := oracle.Evaluate(e, nil)
	*e = oracle.Expr{Op: "int", N: result.Value}
	return append(sums, result.Sums...)
}

func TestEachSumOnceAndInOrder(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.Lets, 200, nil, func(_ int, p oracle.Program) {
		var want strings.Builder
		for _, sum := range parse(p.Tree, nil) {
			fmt.Fprintln(&want, "   =>", sum)
		}
		exercise.Prints(t, step, p.Text, want.String()+p.Want+"\n", "an expression runs once, as soon as it or one around it is closed")
	})
}

func TestClosedProgramsEndAtTheirParenthesis(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.Lets, 50, nil, func(_ int, p oracle.Program) {
		program := "(" + p.Text + ")"
		_, late, _ := strings.Cut(exercise.Output(t, step, program, "-echo"), "[end of input]\n")
		exercise.Same(t, program, late, p.Want+"\n", "only the value is left to print at the end of the input")
	})
}
