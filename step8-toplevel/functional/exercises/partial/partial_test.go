package partial_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/functional/exercises/partial"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "partial",
	Summary: "is the functional stage with your partial application",
	Example: "let fun sub(x, y) = x - y in sub{?, 1}(10)",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		lang := compile.New(functions, s.File(), s.Trace)
		defer lang.Close()
		s.Where = lang.Places()
		lang.Observe(fn.Program(partial.Syntax(lang).Parser(s.Scanner), lang))
	},
}

const sub = "let fun sub(x, y) = x - y in "

func TestMain(m *testing.M) { exercise.Main(m) }

func TestArguments(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, sub+"sub{10, ?}(1)", "9", "the result takes the argument that is missing")
	exercise.Runs(t, step, sub+"sub{?, 1}(10)", "9", "an argument goes where its ? is")
	exercise.Runs(t, step, sub+"sub{?, ?}(10, 1)", "9", "each ? is a parameter with a name of its own, in order")
	exercise.Runs(t, step, sub+"sub{10, 1}()", "9", "with no ? the result is still a function; each argument needs a name of its own")
}

func TestEvaluatedOnce(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, sub+"let g = sub{(print(1); 9), ?} in print(2); g(1) + g(2)", "1 2 15", "an argument is evaluated where the braces stand, and not at each call")
	exercise.Runs(t, step, sub+"let g = (print(1); sub){9, ?} in print(2); g(1) + g(2)", "1 2 15", "the function is evaluated where the braces stand, and not at each call")
	exercise.Runs(t, step, sub+"(print(1); sub){(print(2); 9), (print(3); 1)}()", "1 2 3 8", "the function first, and then the arguments from left to right")
}

func TestTypes(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, `let fun at(s: string, i) = s[i] in at{?, 1}("ab")`, "98", "a ? has the type of the function's parameter, which need not be int")
	exercise.Runs(t, step, `let fun at(i, s: string) = s[i] in at{1, ?}("ab")`, "98", "a ? has the type of the parameter at its own place, counting the arguments too")
	exercise.Refuses(t, step, "let g = 1{?} in 0", "Type error", "only a function takes arguments")
	exercise.Refuses(t, step, sub+"let g = sub{true, ?} in 0", "Type error", "an argument is checked even if the result is never called")
	exercise.Refuses(t, step, sub+"let g = sub{?} in 0", "requires 2 arguments but was invoked with 1", "each parameter needs an argument or a ?")
	exercise.Refuses(t, step, sub+"let g = sub{1, 2, ?} in 0", "requires 2 arguments but was invoked with 3", "count the arguments before you look up the type of a ?")
}

func TestAmongOtherVariables(t *testing.T) {
	defer exercise.Guard(t)
	for _, name := range append(exercise.Names(t, step, sub+"sub{1, ?}(2)"), "x", "y") {
		exercise.Runs(t, step, fmt.Sprintf("let %s = 7 in (fn(x, y) => x - y){%[1]s + 2, %[1]s}() + %[1]s", name), "9",
			"the form hides no variable: give your own names that no program can write")
	}
	exercise.Runs(t, step, sub+"let x = 1 + 2 in sub{x, ?}(1) + (let y = 10 + 10 in y + y) + x", "45",
		"use each typed.Expr just once: its reads are counted once, so a second copy frees a local too soon")
}

func TestTailCall(t *testing.T) {
	defer exercise.Guard(t)
	const program = "let fun bind(f: fn(int, int): int) = f{1, ?} in let g = bind(fn(x, y) => x - y) in g(2)"
	module, call := exercise.Output(t, step, program), "return_call_indirect"
	if strings.Count(module, "call_indirect") > strings.Count(module, call) {
		call = "call_indirect"
	}
	exercise.Same(t, program, call, "return_call_indirect", "the call of f must be the last thing that the result does")
}
