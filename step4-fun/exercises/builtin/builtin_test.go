package builtin_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step4-fun/exercises/builtin"
	"example.com/vareffect/step4-fun/fun"
)

var step = driver.Step{Run: func(s *driver.Session) {
	lang := fun.Eval[int32]{Semantics: eff.Lift(arith.Eval{Out: s.Out}, nil)}
	lang.Observe(effect.Handle(fun.Syntax(lang).Parse(s.Scanner), builtin.Handler(map[string]func(x, y int32) int32{
		"max": func(x, y int32) int32 { return max(x, y) },
		"sub": func(x, y int32) int32 { return x - y },
	})))
}}

func TestCalls(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let fun f(x) = sub(x, 1) in max(f(10), 3)", "9", "reply with the function's result for call.Args")
}

func TestMistakes(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "max(1)", "Function max requires 2 arguments but was invoked with 1", "use CheckArity")
	exercise.Refuses(t, step, "min(1)", "Unbound function min", "pass on the calls of other functions")
	exercise.Refuses(t, step, "max", "Unbound variable max", "pass on the questions that are not calls")
}
