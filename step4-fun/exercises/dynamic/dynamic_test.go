package dynamic_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step4-fun/exercises/dynamic"
	"example.com/vareffect/step4-fun/fun"
)

var step = driver.Step{
	Name:    "dynamic",
	Summary: "is step 4 with your dynamic scope",
	Example: "let x = 1 in let fun f(y) = x + y in let x = 2 in f(2)",
	Flags:   driver.Trace,
	Run: func(s *driver.Session) {
		lang := &dynamic.Eval{Semantics: eff.Lift(arith.Eval{Out: s.Out}, s.Trace)}
		lang.Observe(fun.Syntax(lang).Parse(s.Scanner))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestVariables(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let x = 1 in let fun f(y) = x + y in let x = 2 in f(2)", "4", "the body sees the x of the call; a body that runs as the handler's reply gives 3")
	exercise.Gives(t, step, "let x = 1 in let fun f(y) = x + y in let fun g(x) = f(x) in g(2)", "4", "f sees the parameter of its caller")
	exercise.Gives(t, step, "let fun f() = x in (let x = 1 in f()) + (let x = 10 in f())", "11", "each call runs the body afresh")
}

func TestArguments(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let fun f(x, y) = x + y + y in let y = 5 in f(1, 10)", "21", "each parameter is its own argument, and hides the caller's variable")
	exercise.Gives(t, step, "let fun f(x, y) = y in let x = 5 in f(1, x)", "5", "every argument is evaluated before any parameter is bound")
	exercise.Gives(t, step, "let fun f(x, y) = x in let y = 5 in f(y, 1)", "5", "every argument is evaluated before any parameter is bound")
	exercise.Gives(t, step, "let fun f(x) = x in let x = 5 in f(1) + x", "6", "a parameter ends with its call")
	exercise.Gives(t, step, "let fun g(y) = y in let fun f(x) = g(5) + x in f(1)", "6", "a call keeps its arguments while it makes another")
	exercise.Prints(t, step, "let fun f(x) = x + x in let y = 1 in f(y + y)", "   => 2\n   => 4\n4\n", "an argument is evaluated once, as in step 4")
	for _, name := range exercise.Names(t, step, "let fun f(x) = x in f(1)") {
		exercise.Gives(t, step, fmt.Sprintf("let %s = 7 in let fun f(x) = x + %[1]s in f(1) + %[1]s", name), "15", "a function hides no variable but its parameters: keep what you need in Go, and not under a name")
	}
}

func TestFunctions(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let fun f() = g() in let fun g() = 7 in f()", "7", "functions too are found from the call")
	exercise.Gives(t, step, "let fun g() = 1 in let fun f() = g() in let fun g() = 7 in f()", "7", "the body sees the g nearest to the call")
	exercise.Gives(t, step, "let fun f() = 1 in (let fun f() = 10 in f()) + f()", "11", "a definition ends with its rest")
	exercise.Gives(t, step, "let x = 0 in let fun f() = 1 in let fun f() = 2 in x + f()", "2", "a call that has to wait still finds the nearest definition")
	exercise.Gives(t, step, "let f = 1 in let fun f() = 10 in f + f()", "11", "a function's handler passes on a question about a variable of the same name")
}

func TestMistakes(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "let fun f(x) = x in f()", "1:21: Function f requires 1 arguments but was invoked with 0", "use CheckArity")
	exercise.Refuses(t, step, "let fun f(x) = x in f(1, 2)", "1:21: Function f requires 1 arguments but was invoked with 2", "too many arguments are an error too: use CheckArity")
	exercise.Refuses(t, step, "(let fun f() = 1 in 2) + f()", "1:26: Unbound function f", "finding the function has to be a question, worded as step 4's")
	exercise.Refuses(t, step, "let fun f() = x in f()", "1:15: Unbound variable x", "a question that nobody answers goes on outward")
	exercise.Refuses(t, step, "let fun f(x) = 1 in f(y)", "1:23: Unbound variable y", "an argument is evaluated even if the body ignores it")
}
