package unused_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/exercises/unused"
)

var step = driver.Step{
	Name:    "unused",
	Summary: "is step 3 with your warnings",
	Example: "let a = 1 in let b = 2 in a + a",
	Flags:   driver.Trace,
	Run: func(s *driver.Session) {
		lang := unused.Semantics[int32]{
			Semantics: eff.Lift(arith.Eval{Out: s.Out}, s.Trace),
			Warn:      func(name let.Name) { fmt.Fprintln(s.Out, "unused", name, name.Position()) },
		}
		lang.Observe(let.Syntax(lang).Parse(s.Scanner))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestWarns(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let x = 1 in 2", "unused x 1:5\n2\n", "warn once, with the let's own name, and keep the body's value")
	exercise.Prints(t, step, "let x = 1 in let x = 2 in x", "unused x 1:5\n2\n", "the inner let answers, so the outer one is unused")
	exercise.Prints(t, step, "let x = 1 in let y = x in 5", "unused y 1:18\n5\n", "x is used, by y; and a question about x is no use of y")
	exercise.Prints(t, step, "let x = 1 in let y = 2 in x", "unused y 1:18\n1\n", "a question that y's handler passes on is no use of y")
}

func TestWaitsForTheBody(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let a = 1 in let b = 2 in a + b", "   => 3\n3\n", "Handle can return before the body has finished")
	exercise.Prints(t, step, "let a = 1 in let b = 2 in let c = 3 in a + a", "   => 2\nunused c 1:31\nunused b 1:18\n2\n",
		"a warning comes after the body's sums, and after the warnings of the lets inside it")
	exercise.Stops(t, step, "let a = 1 in b", "", "1:14: Unbound variable b", "a body that never finishes gets no warning")
}

func TestTiming(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "(let x = 1 in 2)\n+ 3", "[1] (let x = 1 in 2)\nunused x 1:6\n[2] + 3\n   => 5\n[end of input]\n5\n",
		"warn as soon as the body has finished", "-echo")
	exercise.Prints(t, step, "let a = 1 in let b = a + a in 5", "   => 2\nunused b 1:18\n5\n", "the bound expression of an unused variable still runs, and first")
}
