package subtract_test

import (
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step1-int/exercises/subtract"
)

var step = driver.Step{
	Name:    "subtract",
	Summary: "is step 1 with your subtraction",
	Example: "10 - 3 + 2",
	Run: func(s *driver.Session) {
		lang := subtract.Eval{Eval: arith.Eval{Out: s.Out}}
		lang.Observe(subtract.Syntax(lang).Parse(s.Scanner))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestSub(t *testing.T) {
	defer exercise.Guard(t)
	var out strings.Builder
	got := subtract.Eval{Eval: arith.Eval{Out: &out}}.Sub(3, 10)
	exercise.Same(t, "Sub(3, 10)", got, -7, "Sub returns x minus y")
	exercise.Same(t, "Sub(3, 10)", out.String(), "   => -7\n", "Sub prints to e.Out, as Add does")
}

func TestLeftToRight(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "10 - 3", "7", "the left operand is Sub's first argument")
	exercise.Gives(t, step, "10 - 3 - 2", "5", `the right operand ends at the next "-": parse it with p.Above and the level of "-"`)
	exercise.Gives(t, step, "10 - 3 + 2", "9", `"-" binds no looser than "+"`)
	exercise.Prints(t, step, "10 + 3 - 2", "   => 13\n   => 11\n11\n", `"-" binds no tighter than "+", and each prints one line`)
	exercise.Prints(t, step, "0 - 2147483647 - 2", "   => -2147483647\n   => 2147483647\n2147483647\n", "a difference is an int32, like a sum, and is printed as one")
}

func TestTiming(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "5-2\n+1", "[1] 5-2\n   => 3\n[2] +1\n   => 4\n[end of input]\n4\n",
		`a difference prints as soon as it is known; the parser waits for the next line unless "-" and "+" have one level`, "-echo")
}
