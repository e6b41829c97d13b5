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

var step = driver.Step{Run: func(s *driver.Session) {
	lang := eff.Lift(arith.Eval{Out: io.Discard}, nil)
	fmt.Fprintln(s.Out, free.Variables(let.Syntax(lang).Parse(s.Scanner)))
}}

func TestOrder(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "c + 1 + a + b", "[c a b]", "reply to each question, or you will never see the next")
	exercise.Gives(t, step, "b + a + b", "[b a]", "list a variable once")
}

func TestBoundVariables(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in x + x", "[]", "a closed expression asks nothing")
	exercise.Gives(t, step, "b + (let a = a in a + b)", "[b a]", "a let does not answer its own bound expression")
}
