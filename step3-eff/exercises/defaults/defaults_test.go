package defaults_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step3-eff/exercises/defaults"
)

// with puts each handler around those before it.
func with(layers ...map[string]int32) driver.Step {
	return driver.Step{Run: func(s *driver.Session) {
		lang := eff.Lift(arith.Eval{Out: s.Out}, nil)
		program := let.Syntax(lang).Parse(s.Scanner)
		for _, values := range layers {
			program = effect.Handle(program, defaults.Handler(values))
		}
		lang.Observe(program)
	}}
}

func TestReplies(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, with(map[string]int32{"x": 5, "zero": 0}), "x + zero + (let x = 1 in x)", "6", "reply for each name in the map, even if its value is 0")
}

func TestPassesOutward(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, with(map[string]int32{"x": 1}, map[string]int32{"x": 10, "y": 100}), "x + y", "101", "ask again what you cannot answer")
	exercise.Refuses(t, with(map[string]int32{"x": 1}), "x + y", "1:5: Unbound variable y", "pass on the very question that you were asked")
}

// Later steps ask other kinds of question.
type other struct{ effect.Question }

func TestOtherQuestions(t *testing.T) {
	defer exercise.Guard(t)
	_, answered := defaults.Handler(map[string]int32{"": 1})(other{}).Answered()
	exercise.Same(t, "(a question that is no eff.Var)", answered, false, "was it answered? It should be passed outward")
}
