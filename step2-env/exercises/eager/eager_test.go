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

var step = driver.Step{Run: func(s *driver.Session) {
	lang := eager.Eval{Env: env.Eval{Base: arith.Eval{Out: s.Out}}}
	lang.Observe(let.Syntax(lang).Parse(s.Scanner))
}}

func TestDeskCalculator(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "1+2\n+3", "[1] 1+2\n   => 3\n[2] +3\n   => 6\n[end of input]\n6\n", "a sum of closed operands is closed", "-echo")
}

func TestALetCloses(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "(let x = 1 in x + x)\n+ 5", "[1] (let x = 1 in x + x)\n   => 2\n[2] + 5\n   => 7\n[end of input]\n7\n",
		"a let removes its variable from the free variables of its body", "-echo")
}

func TestOpenExpressionsWait(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in let x = x + 1 in x", "2", "the free variables of a bound expression stay free")
	exercise.Refuses(t, step, "(1 + 2) + x", "=> 3\n<stdin>:1:11: Unbound variable x", "Observe runs an open program too")
}
