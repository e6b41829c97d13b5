package prelude_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/env"
	"example.com/vareffect/step2-env/exercises/prelude"
	"example.com/vareffect/step2-env/let"
)

func with(predefined map[string]int32) driver.Step {
	return driver.Step{Run: func(s *driver.Session) {
		lang := prelude.Eval{Eval: env.Eval{Base: arith.Eval{Out: s.Out}}, Predefined: predefined}
		lang.Observe(let.Syntax(lang).Parse(s.Scanner))
	}}
}

var step = with(map[string]int32{"dozen": 12, "score": 20})

func TestPredefined(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "dozen + score", "   => 32\n32\n", "With returns a new environment; keep it")
}

func TestScope(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "(let dozen = 13 in dozen) + dozen", "25", "a let hides a predefined variable, in its body only")
	exercise.Refuses(t, step, "gross", "Unbound variable gross", "only the variables in the map are defined")
}
