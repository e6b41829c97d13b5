package subtract_test

import (
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step1-int/exercises/subtract"
)

var step = driver.Step{Run: func(s *driver.Session) {
	lang := subtract.Eval{Eval: arith.Eval{Out: s.Out}}
	lang.Observe(subtract.Syntax(lang).Parse(s.Scanner))
}}

func TestSub(t *testing.T) {
	defer exercise.Guard(t)
	var out strings.Builder
	got := subtract.Eval{Eval: arith.Eval{Out: &out}}.Sub(3, 10)
	exercise.Same(t, "Sub(3, 10)", got, -7, "Sub returns x minus y")
	exercise.Same(t, "Sub(3, 10)", out.String(), "   => -7\n", "Sub prints as Add does")
}

func TestLeftToRight(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "10 - 3 - 2", "5", "parse the right operand with p.Above, not p.Expr")
	exercise.Gives(t, step, "10 + 3 - 2 + 1 - (4 - 1)", "9", `"-" and "+" have the same level`)
}

func TestTiming(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "5-2\n+1", "[1] 5-2\n   => 3\n[2] +1\n   => 4\n[end of input]\n4\n",
		"an operator that binds tighter than + makes the parser wait for the next line", "-echo")
}
