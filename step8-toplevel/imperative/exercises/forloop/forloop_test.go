package forloop_test

import (
	"fmt"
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

func TestMain(m *testing.M) { exercise.Main(m) }

func TestCounting(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "for i = 1 to 3 do print(i) done", "1 2 3", "both bounds are included, and the loop is unit")
	exercise.Runs(t, step, "for i = 5 to 5 do print(i) done", "5", "equal bounds make one turn")
	exercise.Runs(t, step, "for i = 5 to 4 do print(i) done; 0", "0", "there is no turn if the first bound is above the last")
	exercise.Runs(t, step, "for i = -1 to 1 do print(i) done", "-1 0 1", "compare with a sign")
	exercise.Runs(t, step, "for i = 1 to 2 do for j = i to 2 do print(10 * i + j) done done", "11 12 22", "each loop has a counter of its own")
}

func TestBoundsAreEvaluatedOnce(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "for i = (print(10); 1) to (print(20); 2) do print(i) done", "10 20 1 2", "the first bound and then the last, once each")
	exercise.Runs(t, step, "let var n = 3 in for i = 1 to n do print(i); n := 0 done", "1 2 3", "keep the last bound in a variable of your own")
	exercise.Runs(t, step, "let x = 1 + 2 in for i = x to x + 1 do print(i) done; (let y = 10 + 10 in y + y) + x", "3 4 43",
		"emit even a pure bound only once: its reads are counted once, so a second copy frees a local too soon")
}

func TestTheLargestInt(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "for i = 2147483646 to 2147483647 do print(i) done", "2147483646 2147483647", "no int is above 2147483647: test before you add 1")
}

func TestTheVariable(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "for i = 1 to 3 do i := 3 done", "Cannot assign to i", "i is a let, and the counter is another variable")
	exercise.Runs(t, step, "let i = 2 in for i = i - 1 to i do print(i) done; i * 10", "1 2 20", "i is in scope in the body alone, and not in the bounds")
	exercise.Runs(t, step, "for i = 1 to 2 do let fun show() = print(i) in show() done", "1 2", "a function in the body can use i")
	for _, name := range exercise.Names(t, step, "for i = 1 to 2 do print(i) done") {
		exercise.Runs(t, step, fmt.Sprintf("let %s = 7 in for i = %[1]s - 1 to %[1]s + 1 do print(%[1]s) done", name), "7 7 7",
			"the loop hides no variable but i: give your own variables names that no program can write")
	}
}

func TestTypes(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "for i = true to 3 do print(1) done", "Type error", "the first bound must be an int")
	exercise.Refuses(t, step, "for i = 1 to true do print(1) done", "Type error", "the last bound must be an int")
	exercise.Refuses(t, step, "for i = false to true do print(1) done", "Type error", "both bounds must be ints")
	exercise.Refuses(t, step, "for i = 1 to 3 do i done", "Type error", "the body must be unit: Do does not check that")
	exercise.Refuses(t, step, "1 + for i = 1 to 3 do print(i) done", "Type error", "the loop is unit")
}
