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
	return driver.Step{
		Name:    "prelude",
		Summary: "is step 2 with your predefined variables, dozen and score",
		Example: "dozen + score",
		Run: func(s *driver.Session) {
			lang := prelude.Eval{Eval: env.Eval{Base: arith.Eval{Out: s.Out}}, Predefined: predefined}
			lang.Observe(let.Syntax(lang).Parse(s.Scanner))
		},
	}
}

var step = with(map[string]int32{"dozen": 12, "score": 20})

func TestMain(m *testing.M) { exercise.Main(m) }

func TestPredefined(t *testing.T) {
	defer exercise.Guard(t)
	for range exercise.Tries {
		exercise.Gives(t, step, "dozen + score", "32", "With returns a new environment: keep it, add the next variable to it, and have e.Base show the value")
		exercise.Prints(t, step, "1 + 2 + dozen", "   => 3\n   => 15\n15\n", "run the program once, and show its value once")
	}
	exercise.Gives(t, with(map[string]int32{"zero": 0, "less": -1}), "zero + less", "-1", "zero is predefined as 0 and less as -1, which are values like any other")
	exercise.Prints(t, with(nil), "1 + 2", "   => 3\n3\n", "with an empty map the program runs as in step 2")
}

func TestScope(t *testing.T) {
	defer exercise.Guard(t)
	for range exercise.Tries {
		exercise.Gives(t, step, "(let dozen = 13 in dozen) + dozen", "25", "a let hides a predefined variable, in its body only")
	}
	exercise.Refuses(t, step, "gross", "1:1: Unbound variable gross", "only the variables in the map are defined")
}
