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

var step = driver.Step{Run: func(s *driver.Session) {
	lang := unused.Semantics[int32]{
		Semantics: eff.Lift(arith.Eval{Out: s.Out}, nil),
		Warn:      func(name let.Name) { fmt.Fprintln(s.Out, "unused", name, name.Position()) },
	}
	lang.Observe(let.Syntax(lang).Parse(s.Scanner))
}}

func TestWarns(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let x = 1 in let x = 2 in x", "unused x 1:5\n2\n", "the inner let answers, so the outer one is unused")
	exercise.Prints(t, step, "let x = 1 in let y = x in 5", "unused y 1:18\n5\n", "x is used, by y")
}

func TestWaitsForTheBody(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let a = 1 in let b = 2 in a + b", "   => 3\n3\n", "Handle can return before the body has finished")
}

func TestTiming(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "(let x = 1 in 2)\n+ 3", "[1] (let x = 1 in 2)\nunused x 1:6\n[2] + 3\n   => 5\n[end of input]\n5\n",
		"warn as soon as the body has finished", "-echo")
}
