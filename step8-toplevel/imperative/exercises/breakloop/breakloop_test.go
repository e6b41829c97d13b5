package breakloop_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/imperative/exercises/breakloop"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "breakloop",
	Summary: "is the imperative stage with your break",
	Example: "while true do print(1); break done",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		lang := breakloop.Compiler{Compiler: imp.New(functions, s.Trace)}
		s.Show, s.Where = lang.Show, functions.Places()
		lang.Observe(imp.Program(breakloop.Syntax(lang).Parser(s.Scanner), lang))
	},
}

func TestExample(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, step.Example, "1", "this is the example of -h", "-run")
}
