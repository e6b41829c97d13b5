package assert_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/imperative/exercises/assert"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "assert",
	Summary: "is the imperative stage with your assert and positive",
	Example: "assert(1 < 2); positive(7)",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		lang := imp.New(functions, s.Trace)
		assert.Add(lang)
		s.Show, s.Where = lang.Show, functions.Places()
		lang.Observe(imp.Program(imp.Syntax(lang).Parser(s.Scanner), lang))
	},
}

func TestExample(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, step.Example, "7", "this is the example of -h", "-run")
}
