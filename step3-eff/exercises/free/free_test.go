package free_test

import (
	"fmt"
	"io"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/exercises/free"
)

func over[D any](base arith.Lang[D]) driver.Step {
	return driver.Step{
		Name:    "free",
		Summary: "lists the free variables that you find",
		Example: "b + (let a = c in a + b)",
		Flags:   driver.Trace,
		Run: func(s *driver.Session) {
			fmt.Fprintln(s.Out, free.Variables(let.Syntax(eff.Lift(base, s.Trace)).Parse(s.Scanner)))
		},
	}
}

var step = over(arith.Eval{Out: io.Discard})

func TestMain(m *testing.M) { exercise.Main(m) }

func TestOrder(t *testing.T) {
	defer exercise.Guard(t)
	for range exercise.Tries {
		exercise.Gives(t, step, "a + 1 + b", "[a b]", "reply to each question, or you will never see the next; and a map keeps no order")
		exercise.Gives(t, step, "c + a + b", "[c a b]", "list the variables in the order of their questions")
		exercise.Gives(t, step, "b + a + b + b", "[b a]", "list a variable once, where it first occurs")
		exercise.Gives(t, step, "a + a + b", "[a b]", "reply to a repeated question too, and go on")
	}
}

func TestBoundVariables(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in x + x", "[]", "a closed expression asks nothing")
	exercise.Gives(t, step, "let a = a in a", "[a]", "a let does not answer its own bound expression")
}

// text is a meaning of arithmetic whose values are not numbers.
type text struct{}

func (text) Int(n int32) string     { return fmt.Sprint(n) }
func (text) Add(x, y string) string { return x + "+" + y }
func (text) Observe(string)         {}

func TestAnyDomain(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, over(text{}), "1 + a", "[a]", "D is string here: you know nothing about the values")
}
