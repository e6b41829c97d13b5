package redefined_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/exercises/redefined"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "redefined",
	Summary: "is step 8 with your warning",
	Example: "let fun f(x, y) = x in let fun f() = 1 in f()",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		lang := redefined.Compiler{
			Compiler: chain.New(toplevel.New(alloc.New(s.Emit, s.Trace, s.Explain))),
			Warn:     func(name let.Name, arity int) { fmt.Fprintln(s.Out, name, name.Position(), "hides arity", arity) },
		}
		lang.TopObserve(chain.Program(chain.Syntax(lang).Parser(s.Scanner), lang))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestDistinctNames(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let fun f() = 1 in let fun g() = f() in g()", "1\n", "a new name gets no warning: look it up before it is added", "-run")
}

func TestRedefinition(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let fun f(x, y) = x in\nlet fun f() = f(1, 2) in\nf()",
		"[1] let fun f(x, y) = x in\n[2] let fun f() = f(1, 2) in\nf 2:9 hides arity 2\n[3] f()\n[end of input]\n1\n",
		"warn with the new name and the old arity, and still compile the function", "-echo", "-run")
	exercise.Stops(t, step, "let fun f() = 1 in let fun f() = g() in 2", "f 1:28 hides arity 0\n", "1:34: Unbound function g", "warn first, and then compile")
}

func TestEveryRedefinition(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let fun f() = 1 in let fun f() = 2 in f()", "f 1:28 hides arity 0\n2\n", "warn even if the arity is the same, or 0", "-run")
	exercise.Prints(t, step, "let fun f() = 1 in let fun g() = 2 in let fun f() = 3 in 4", "f 1:47 hides arity 0\n4\n", "the earlier function need not be the last one", "-run")
	exercise.Prints(t, step, "let fun f(x) = 1 in let fun f(x, y) = 2 in let fun f() = 3 in f()", "f 1:29 hides arity 1\nf 1:52 hides arity 2\n3\n",
		"each declaration hides the one before it", "-run")
}
