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

var step = driver.Step{Flags: driver.Compile, Run: func(s *driver.Session) {
	lang := redefined.Compiler{
		Compiler: chain.New(toplevel.New(alloc.New(s.Emit, nil, nil))),
		Warn:     func(name let.Name, arity int) { fmt.Fprintln(s.Out, name, name.Position(), "hides arity", arity) },
	}
	lang.TopObserve(chain.Program(chain.Syntax(lang).Parser(s.Scanner), lang))
}}

func TestDistinctNames(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let fun f() = 1 in let fun g() = f() in g()", "1\n", "a new name gets no warning", "-run")
}

func TestRedefinition(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let fun f(x, y) = x in\nlet fun f() = f(1, 2) in\nf()",
		"[1] let fun f(x, y) = x in\n[2] let fun f() = f(1, 2) in\nf 2:9 hides arity 2\n[3] f()\n[end of input]\n1\n",
		"warn with the new name and the old arity, and still compile the function", "-echo", "-run")
}
