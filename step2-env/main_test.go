package main

import (
	"fmt"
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
		{Line: "1+2"},
		{Line: "+3"},
		{Line: "+4"},
		{Line: steptest.EndOfInput, Prints: "   => 3\n   => 6\n   => 10\n10\n"},
	})
}

func TestLocalLet(t *testing.T) {
	steptest.Timing(t, step, []steptest.Turn{
		{Line: "let y = let x = 1 + 2"},
		{Line: "in x + x + 3 in"},
		{Line: "y + 1;;", Prints: "   => 3\n   => 6\n   => 9\n   => 10\n10\n"},
		{Line: steptest.EndOfInput},
	})
}

// The environment is the textbook semantics, down to the order of the sums.
func TestRandomPrograms(t *testing.T) {
	for p := range oracle.Programs(oracle.Lets, 1000) {
		want := ""
		for _, sum := range p.Sums {
			want += fmt.Sprintln("   =>", sum)
		}
		require.Equal(t, want+p.Want+"\n", steptest.Output(t, step, p.Text), "%s", p.Tree)
	}
}

func TestNames(t *testing.T) {
	for _, name := range []string{"letter", "inner", "funny", "_", "x'", "größe", "変数", "नाम", "x1_'"} {
		require.Equal(t, "2", steptest.Value(t, step, fmt.Sprintf("let %s = 1 in let X = 5 in %[1]s + %[1]s", name)))
	}
	require.Equal(t, "<stdin>:1:14: Unbound variable X", steptest.Error(t, step, "let x = 1 in X"))
}

func BenchmarkInts(b *testing.B) { steptest.Benchmark(b, step, "ints", 100_000) }

func BenchmarkSum(b *testing.B) { steptest.Benchmark(b, step, "sum", 100_000) }
