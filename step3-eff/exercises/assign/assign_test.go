package assign_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/exercises/assign"
)

var step = driver.Step{Run: func(s *driver.Session) {
	lang := assign.Semantics[int32]{Semantics: eff.Lift(arith.Eval{Out: s.Out}, nil)}
	lang.Observe(assign.Syntax(lang).Parse(s.Scanner))
}}

func TestSet(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in set x = x + 1 in x + x", "4", "evaluate the value, then ask, then run the body")
}

func TestTheChangeLasts(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in x + (set x = 10 in 0) + x", "11", "set is not let: the handler of x has to remember")
}

func TestNearestVariable(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in (let x = 2 in set x = 10 in 0) + x", "1", "only the nearest x changes")
	exercise.Gives(t, step, "let x = 1 in let y = 2 in set x = 10 in x + y", "12", "a let passes on the changes of other variables")
	exercise.Refuses(t, step, "let x = 1 in set y = 2 in 3", "1:18: Unbound variable y", "effect.Top words this from your question's At and String")
}
