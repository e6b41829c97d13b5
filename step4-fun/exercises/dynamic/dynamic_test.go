package dynamic_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step4-fun/exercises/dynamic"
	"example.com/vareffect/step4-fun/fun"
)

var step = driver.Step{Run: func(s *driver.Session) {
	lang := &dynamic.Eval{Semantics: eff.Lift(arith.Eval{Out: s.Out}, nil)}
	lang.Observe(fun.Syntax(lang).Parse(s.Scanner))
}}

func TestVariables(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in let fun f(y) = x + y in let x = 2 in f(2)", "4", "3 is lexical: the body ran as the handler's reply")
	exercise.Gives(t, step, "let x = 1 in let fun f(y) = x + y in let fun g(x) = f(x) in g(2)", "4", "f sees the parameter of its caller")
}

func TestFunctions(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let fun f() = g() in let fun g() = 7 in f()", "7", "functions too are found from the call")
	exercise.Gives(t, step, "let fun f() = 1 in (let fun f() = 10 in f()) + f()", "11", "a definition ends with its rest")
}

func TestMistakes(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "let fun f(x) = x in f()", "1:21: Function f requires 1 arguments but was invoked with 0", "use CheckArity")
	exercise.Refuses(t, step, "(let fun f() = 1 in 2) + f()", "1:26: Unbound function f", "finding the function has to be a question")
}
