package main

import (
	"testing"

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

func TestRandomPrograms(t *testing.T) { steptest.Agrees(t, step, oracle.Lets, 1000) }

func BenchmarkInts(b *testing.B) { steptest.Benchmark(b, step, "ints", 100_000) }

func BenchmarkSum(b *testing.B) { steptest.Benchmark(b, step, "sum", 100_000) }

func BenchmarkChain(b *testing.B) { steptest.Benchmark(b, step, "chain", 5_000) }
