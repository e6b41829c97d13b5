package assign_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/exercises/assign"
)

var step = driver.Step{
	Name:    "assign",
	Summary: "is step 3 with your assignment",
	Example: "let x = 1 in (set x = 10 in 0) + x",
	Flags:   driver.Trace,
	Run: func(s *driver.Session) {
		lang := assign.Semantics[int32]{Semantics: eff.Lift(arith.Eval{Out: s.Out}, s.Trace)}
		lang.Observe(assign.Syntax(lang).Parse(s.Scanner))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestSet(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in set x = 2 in 3", "3", "a set has the value of its body")
	exercise.Prints(t, step, "let x = 1 in set x = x + 2 in x + x", "   => 3\n   => 6\n6\n", "evaluate the value once, then store it, then run the body")
	exercise.Prints(t, step, "let x = 1 in 10 + set x = 2 in x + 3", "   => 5\n   => 15\n15\n", "the body of a set reaches as far right as it can")
}

func TestTheChangeLasts(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in x + (set x = 10 in 0) + x", "11", "set is not let: the handler of x has to remember")
	exercise.Gives(t, step, "let x = 1 in (set x = 10 in 0) + (set x = x + 5 in 0) + x", "15", "a variable can be set again")
}

func TestNearestVariable(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in (let x = 2 in set x = 10 in 0) + x", "1", "only the nearest x changes")
	exercise.Gives(t, step, "let x = 1 in let y = 2 in set x = 10 in x + y", "12", "a let passes on the changes of other variables")
	exercise.Gives(t, step, "let x = 1 in (let x = (set x = 10 in 2) in x) + x", "12", "a let does not handle its own bound expression")
	for _, name := range exercise.Names(t, step, "let x = 1 in set x = x in x") {
		exercise.Gives(t, step, fmt.Sprintf("let %s = 7 in let x = 1 in set x = %[1]s + 1 in x + %[1]s", name), "15", "a set hides no variable: keep the value in Go, and not under a name")
	}
}

func TestUnbound(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "let x = 1 in set y = 2 in 3", "1:18: Unbound variable y", "effect.Top words this from your question's At and String")
	exercise.Refuses(t, step, "set y = z in 3", "1:9: Unbound variable z", "the value is evaluated before it is stored")
	exercise.Refuses(t, step, "set y = 2 in z", "1:5: Unbound variable y", "the value is stored before the body runs")
}
