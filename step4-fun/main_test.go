package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
)

func TestMain(m *testing.M) { steptest.Main(m, step) }

func TestScripts(t *testing.T) { steptest.Scripts(t) }

func TestExamples(t *testing.T) { steptest.Examples(t, step) }

func TestDeskCalculator(t *testing.T) {
	steptest.Timing(t, step, []steptest.Turn{
		{Line: "1+2", Prints: "   => 3\n"},
		{Line: "+3", Prints: "   => 6\n"},
		{Line: "+4", Prints: "   => 10\n"},
		{Line: steptest.EndOfInput, Prints: "10\n"},
	})
}

func TestLocalLet(t *testing.T) {
	steptest.Timing(t, step, []steptest.Turn{
		{Line: "let y = let x = 1 + 2", Prints: "   => 3\n"},
		{Line: "in x + x + 3 in", Prints: "   => 6\n   => 9\n"},
		{Line: "y + 1;;", Prints: "   => 10\n10\n"},
		{Line: steptest.EndOfInput},
	})
}

func TestRandomPrograms(t *testing.T) {
	steptest.Agrees(t, step, oracle.Lets, 300)
	steptest.Agrees(t, step, oracle.TopLevel, 300)
	steptest.Agrees(t, step, oracle.Funs, 2000)
}

func TestMistakes(t *testing.T) {
	for program, want := range map[string]string{
		"let fun f(x) = f(x) in f(1)": "1:16: Unbound function f",
		"let f = 1 in f(1)":           "1:14: Unbound function f",
		"let fun f() = 1 in f":        "1:20: Unbound variable f",
		"let fun f() = 1 in f(1)":     "1:20: Function f requires 0 arguments but was invoked with 1",
		"let fun f(x, x) = x in 1":    "1:14: Duplicate parameter x",
		"let fun f(x,) = x in 1":      `1:13: Expected a name but found ")"`,

		"let fun f() = x in let x = 1 in f()": "1:15: Unbound variable x",
	} {
		require.Equal(t, "<stdin>:"+want, steptest.Error(t, step, program))
	}
}

func BenchmarkSum(b *testing.B) { steptest.Benchmark(b, step, "sum", 100_000) }

func BenchmarkChain(b *testing.B) { steptest.Benchmark(b, step, "chain", 5_000) }
