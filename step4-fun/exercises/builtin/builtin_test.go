package builtin_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step4-fun/exercises/builtin"
	"example.com/vareffect/step4-fun/fun"
)

type functions = map[string]func(x, y int32) int32

// with puts each handler around those before it.
func with(layers ...functions) driver.Step {
	return driver.Step{
		Name:    "builtin",
		Summary: "is step 4 inside your handler, which knows max and sub",
		Example: "max(sub(10, 1), 3)",
		Flags:   driver.Trace,
		Run: func(s *driver.Session) {
			lang := fun.Eval[int32]{Semantics: eff.Lift(arith.Eval{Out: s.Out}, s.Trace), Poll: s.Poll}
			program := fun.Syntax(lang).Parse(s.Scanner)
			for _, layer := range layers {
				program = effect.Handle(program, builtin.Handler(layer))
			}
			lang.Observe(program)
		},
	}
}

func larger(x, y int32) int32 { return max(x, y) }

func sub(x, y int32) int32 { return x - y }

var step = with(functions{"max": larger, "sub": sub})

func TestMain(m *testing.M) { exercise.Main(m) }

func TestCalls(t *testing.T) {
	defer exercise.Guard(t)
	for range exercise.Tries {
		exercise.Gives(t, step, "sub(10, 1)", "9", "reply with the function's result for call.Args, in their order")
		exercise.Gives(t, step, "let fun f(x) = sub(x, 1) in max(f(10), f(3))", "9", "look up each call by its name")
	}
}

func TestArity(t *testing.T) {
	defer exercise.Guard(t)
	for _, args := range [][]string{{"1"}, {}, {"1", "2", "3"}} {
		program := "max(" + strings.Join(args, ", ") + ")"
		exercise.Refuses(t, with(functions{"max": larger}), program, fmt.Sprint("1:1: Function max requires 2 arguments but was invoked with ", len(args)),
			"any number of arguments but two is the usual error: see CheckArity")
	}
}

func TestPassesOutward(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "min(1)", "1:1: Unbound function min", "pass on the calls of other functions, whatever their arguments")
	exercise.Refuses(t, step, "max", "1:1: Unbound variable max", "pass on the questions that are not calls")
	exercise.Gives(t, with(functions{"max": larger}, functions{"sub": sub}), "sub(10, 1)", "9",
		"your handler for max is inside one for sub: ask again what you cannot answer")
}
