package main

import (
	"math"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/flow/flowtest"
	"example.com/vareffect/step8-toplevel/flow/stage"
	"example.com/vareffect/wasm"
)

var checked = stage.New(flowtest.Checked)

func run(program, input string, flags ...string) steptest.Outcome {
	return steptest.RunWith(checked, program, input, append(flags, "-run")...)
}

func TestRandomPrograms(t *testing.T) {
	for name, flags := range map[string]string{"optimised": "", "plain": "-plain"} {
		t.Run(name, func(t *testing.T) { flowtest.Agrees(t, run, flags, flags, flags+" -stress") })
	}
}

func TestEveryInstruction(t *testing.T) {
	flowtest.Modules(t, 400, checked, func(s driver.Step) steptest.Outcome { return steptest.Run(s, "0", "-run") })
}

func TestTraps(t *testing.T) { flowtest.Traps(t, run) }

func TestTheFunctionalStagesExamples(t *testing.T) {
	t.Chdir("../functional")
	steptest.Examples(t, checked, "-run")
	steptest.Examples(t, checked, "-run", "-plain")
}

// One question here would pass through 20,000 blocks.
func TestALongQuestionTakesLittleStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(2 << 20))
	large := flowtest.Large(10_000)["a long question"]
	require.Equal(t, steptest.Outcome{Stdout: large[1] + "\n"}, run(large[0], ""))
}

func TestAQuestionSkipsWhatCannotAnswerIt(t *testing.T) {
	questions := func(n int) float64 {
		program := flowtest.Large(n)["all live across branches"]
		require.Equal(t, program[1], steptest.Value(t, checked, program[0], "-run"))
		return float64(len(steptest.Output(t, step, program[0], "-trace", "-o", t.TempDir()+"/graph")))
	}
	require.Less(t, questions(1000)/questions(100), 20.0)
}

func TestAStackOverflowNamesTheRecursion(t *testing.T) {
	got := run("let rec fun helper(n) = if n = 0 then 0 else 1 + helper(n - 1) in\nlet rec fun f(n) = helper(1) + f(n) in f(0)", "", "-plain")
	require.Contains(t, got.Stderr, "flow: the program trapped: stack overflow\n<arg>:2:13: in function f\n")
}

func BenchmarkLarge(b *testing.B) { flowtest.Benchmark(b, step) }

// The language's own divisions go through a function that checks them, so this one is written in Wasm.
func TestAnUnusedDivisionOrLoadStillTraps(t *testing.T) {
	for cause, code := range map[string]wasm.Code{
		"integer divide by zero":      wasm.Binary(wasm.DivS, wasm.Const(1), wasm.Const(0)),
		"integer overflow":            wasm.Binary(wasm.DivS, wasm.Const(math.MinInt32), wasm.Const(-1)),
		"out of bounds memory access": wasm.Load(wasm.Const(0), 0),
	} {
		m, emits := new(wasm.Module), checked
		m.Export("_start", m.DeclareVoid("_start"))
		require.NoError(t, m.Define(0, wasm.Func{Body: wasm.Drop(code).Assemble()}))
		emits.Run = func(s *driver.Session) {
			s.Scanner.DiscardLine()
			s.Emit(m)
		}
		require.Equal(t, "flow: the program trapped: "+cause, steptest.Error(t, emits, "0", "-run"))
	}
}
