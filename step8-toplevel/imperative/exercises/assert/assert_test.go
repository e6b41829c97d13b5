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

func TestMain(m *testing.M) { exercise.Main(m) }

func TestAssert(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "assert(1 < 2); 3", "3", "a true assertion does nothing; like any expression, it has to leave a value")
	exercise.Runs(t, step, "print(1); assert(2 < 1); print(2)", "1 trap: assertion failed", "a false assertion traps")
	exercise.Runs(t, step, "assert(true)", "", "assert gives unit, which is shown as nothing")
}

func TestPositive(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "positive(1) + positive(2147483646)", "2147483647", "positive gives its argument")
	exercise.Runs(t, step, "positive(0)", "trap: not positive", "0 is not above 0")
	exercise.Runs(t, step, "positive(-1)", "trap: not positive", "compare with a sign")
	exercise.Runs(t, step, "positive(-2147483648)", "trap: not positive", "compare n itself: n - 1 can wrap around")
}

func TestEvaluation(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "positive((print(1); 5))", "1 5", "the argument is evaluated once: store it")
	exercise.Runs(t, step, "assert((print(1); true))", "1", "the argument is evaluated once")
	exercise.Runs(t, step, "let unused = positive(0) in 1", "trap: not positive", "the check is made even if nothing uses the result")
	const once = "emit even a pure argument only once: its reads are counted once, so a second copy frees a local too soon"
	exercise.Runs(t, step, "let x = 1 + 2 in positive(x) + (let y = 10 + 10 in y + y) + x", "46", once)
	exercise.Runs(t, step, "let x = 1 + 2 in assert(x > 0); (let y = 10 + 10 in y + y) + x", "43", once)
}

func TestTypes(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "assert(1)", "Type error", "assert takes a bool")
	exercise.Refuses(t, step, "positive(true)", "Type error", "positive takes an int")
	for _, program := range []string{"assert()", "assert(true, true)", "positive()", "positive(1, 2)"} {
		exercise.Refuses(t, step, program, "requires 1 arguments", "each takes one argument")
	}
}
