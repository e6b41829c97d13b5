package livebytes_test

import (
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/collector/exercises/livebytes"
	"example.com/vareffect/step8-toplevel/collector/gc"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "livebytes",
	Summary: "is the collector with your live",
	Example: "let a = [1, 2] in print(live()); print(a[0]); live()",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Switches: []driver.Switch{
		{Flag: "stress", Help: "collect at every allocation, and spoil the space that is left"},
		{Flag: "log", Help: "report each collection on standard error"},
	},
	Run: func(s *driver.Session) { run(s, s.On("stress")) },
}

// stressed is step under -stress.
var stressed = driver.Step{Flags: step.Flags, Run: func(s *driver.Session) { run(s, true) }}

func run(s *driver.Session, stress bool) {
	lang := gc.New(capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain)))), s.File(), s.Trace)
	defer lang.Close()
	if stress {
		lang.Stress()
	}
	if s.On("log") {
		lang.Log()
	}
	livebytes.Add(lang)
	s.Where = lang.Places()
	lang.Observe(fn.Program(fn.Syntax(lang).Parser(s.Scanner), lang))
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestLiveBytes(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "live()", "0", "nothing has been made, so nothing is live")
	exercise.Runs(t, step, "print(length([1, 2])); live()", "2 0", "collect first, however much room is left")
	exercise.Runs(t, step, "let a = [1, 2] in live() + 0 * a[0]", "16", "a is still to be read, so it must be saved as a root; count from the start of the new space")
	exercise.Runs(t, step, `let s = "static" in live() + 0 * s[0]`, "0", "what is static is in no space, and does not count")
}

func TestPointersSurvive(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, stressed, "let a = [7] in print(live()); a[0]", "12 7", "under -stress: objects move, so the roots must be saved and reloaded around the call")
	exercise.Runs(t, stressed, "let fun f(a: array, n) = a[0] in f([7], live())", "7", "under -stress: a pointer is kept off the operand stack only if the later operand is marked impure")
	exercise.Runs(t, step, "let a = [7] in print(live()); let b = [8] in print(live()); a[0] * 10 + b[0]", "12 24 78", "a collection has to leave the heap ready for the next allocation")
}

func TestEachCallCollects(t *testing.T) {
	defer exercise.Guard(t)
	const program = "let a = [7] in let n = live() in let unused = live() in n + a[0]"
	log := exercise.Output(t, step, program, "-run", "-log")
	exercise.Same(t, program, strings.Count(log, "collection"), 2, "the lines of -log: each call collects once, even if nothing uses its result")
	exercise.Runs(t, step, "let a = [7] in let n = live() in print(a[0]); n", "7 12", "the call collects where it stands, and not where its result is read")
}

func TestTypes(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "live(1)", "requires 0 arguments", "live takes no arguments")
	exercise.Refuses(t, step, "live() && true", "Type error", "live gives an int")
}
