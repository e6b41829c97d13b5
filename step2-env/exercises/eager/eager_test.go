package eager_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/env"
	"example.com/vareffect/step2-env/exercises/eager"
	"example.com/vareffect/step2-env/let"
)

var step = driver.Step{
	Name:    "eager",
	Summary: "is step 2 with your early sums",
	Example: "let x = 1 + 2 in x + (4 + 5)",
	Run: func(s *driver.Session) {
		lang := eager.Eval{Env: env.Eval{Base: arith.Eval{Out: s.Out}}}
		lang.Observe(let.Syntax(lang).Parse(s.Scanner))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestDeskCalculator(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "1+2\n+3", "[1] 1+2\n   => 3\n[2] +3\n   => 6\n[end of input]\n6\n", "a sum of closed operands is computed at once, and never again", "-echo")
}

func TestALetCloses(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "(let x = 1 in x + x)\n+ 5", "[1] (let x = 1 in x + x)\n   => 2\n[2] + 5\n   => 7\n[end of input]\n7\n",
		"a let removes its variable from the free variables of its body, and runs if none is left", "-echo")
	exercise.Prints(t, step, "let y = let x = 1 + 2\nin x + x + 3 in\ny + 1;;",
		"[1] let y = let x = 1 + 2\n   => 3\n[2] in x + x + 3 in\n   => 6\n   => 9\n[3] y + 1;;\n   => 10\n10\n[end of input]\n", "this is the statement's table", "-echo")
}

func TestOpenExpressionsWait(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in let x = x + 1 in x", "2", "the free variables of a bound expression stay free")
	exercise.Gives(t, step, "let x = 1 in let y = x in 5", "5", "a let is open if its bound expression is, even with a closed body")
	exercise.Gives(t, step, "let x = 1 in let y = 2 in x + y + x", "4", "a sum has the free variables of both its operands")
	exercise.Prints(t, step, "let x = 1 in x + x + (2 + 3)", "   => 5\n   => 2\n   => 7\n7\n", "a closed operand does not wait for an open one")
	exercise.Prints(t, step, "let y = 1 in let x = y + y in 5", "   => 2\n5\n", "as in step 2, a bound expression runs even if its variable is unused")
}

func TestOpenPrograms(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Stops(t, step, "(1 + 2) + x", "   => 3\n", "1:11: Unbound variable x", "Observe runs an open program too")
	exercise.Stops(t, step, "let y = 1 in y + y + x", "   => 2\n", "1:22: Unbound variable x", "an open program runs as in step 2, until it meets the variable")
}
