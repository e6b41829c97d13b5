package forloop_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/imperative/exercises/forloop"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "forloop",
	Summary: "is the imperative stage with your for",
	Example: "for i = 1 to 3 do print(i) done",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		lang := imp.New(functions, s.Trace)
		s.Show, s.Where = lang.Show, functions.Places()
		lang.Observe(imp.Program(forloop.Syntax(lang).Parser(s.Scanner), lang))
	},
}

func TestExample(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, step.Example, "3", "this is the example of -h", "-run")
}
