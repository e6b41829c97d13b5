package arraymap_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/collector/exercises/arraymap"
	"example.com/vareffect/step8-toplevel/collector/gc"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "arraymap",
	Summary: "is the collector with your map",
	Example: "map([1, 2], fn(n) => decimal(n * 10))[1]",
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
	arraymap.Add(lang)
	s.Where = lang.Places()
	lang.Observe(fn.Program(fn.Syntax(lang).Parser(s.Scanner), lang))
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestInts(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "map([5], fn(n) => n + 1)[0]", "6", "each element of the result is what f gives")
	exercise.Runs(t, step, "let a = [1, 2, 3] in let b = map(a, fn(n) => n * 10) in print(length(b)); b[0] + b[1] + b[2] + a[0]", "3 61", "the result is a new array of the same length")
	exercise.Runs(t, step, "length(map(array(0, 0), fn(n) => print(n)))", "0", "an empty array needs no call")
}

func TestOrder(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "length(map([7, 8, 9], fn(n) => print(n)))", "7 8 9 3", "call f once for each element, from the first to the last")
	exercise.Runs(t, step, "map((print(1); [5, 6]), (print(2); fn(n) => n))[1]", "1 2 6", "evaluate the array and then the function, once each")
	exercise.Runs(t, step, "let unused = map([7], fn(n) => print(n)) in 1", "7 1", "the calls are made even if nothing uses the result")
	exercise.Runs(t, step, "let a = [1, 2] in map(a, fn(n) => (a[1] := 9; n))[1]", "9", "read each element just before its call")
}

func TestMakingTheResultMayCollect(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, stressed, "map([5], fn(n) => n)[0]", "5", "under -stress: the old array must be a root while the new one is made")
	exercise.Runs(t, stressed, "let k = [1] in map([5], fn(n) => n + k[0])[0]", "6", "under -stress: so must the closure, and the array while the closure is made")
}

func TestTheFunctionMayCollect(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, stressed, "map([5], fn(n) => [n][0])[0]", "5", "under -stress: the new array moves during the call, so no address in it may wait on the operand stack")
	exercise.Runs(t, stressed, "map([5, 6], fn(n) => [n][0])[1]", "6", "under -stress: the next turn reads the old array again, so it is a root to the end of the loop")
	exercise.Runs(t, stressed, "let k = [1] in map([5, 6], fn(n) => [n][0] + k[0])[1]", "7", "under -stress: the next turn calls the closure again, so it is a root to the end of the loop")
}

func TestPointers(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, stressed, "map([5, 6], fn(n) => [n])[0][0]", "5", "under -stress: if f gives pointers, the new array's shape must say so")
	exercise.Runs(t, stressed, "map([[5], [6]], fn(a: array) => [a][0])[1][0]", "6", "under -stress: the elements may be pointers too")
}
