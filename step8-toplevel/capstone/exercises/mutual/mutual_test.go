package mutual_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/exercises/mutual"
	"example.com/vareffect/step8-toplevel/capstone/tail"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "mutual",
	Summary: "is the capstone with your groups of functions",
	Example: "let rec fun f() = g() + 1 and g() = 1 in f()",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		tail.Add(functions)
		lang := mutual.Compiler{Compiler: typed.New(functions, s.Trace)}
		s.Show, s.Where = lang.Show, functions.Places()
		lang.Observe(typed.Program(mutual.Syntax(lang).Parser(s.Scanner), lang))
	},
}

func TestExample(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, step.Example, "2", "this is the example of -h", "-run")
}
