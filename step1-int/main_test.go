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

func TestRandomPrograms(t *testing.T) { steptest.Agrees(t, step, oracle.Arith, 500) }

func TestLiterals(t *testing.T) {
	for program, want := range map[string]string{
		"007 + 010":                  "17",
		"2147483647 + 1":             "-2147483648",
		"00000000000000002147483647": "2147483647",
	} {
		require.Equal(t, want, steptest.Value(t, step, program))
	}
	for _, literal := range []string{"2147483648", "99999999999999999999", "1XXXX", "0x10", "1_000", "1é"} {
		require.Contains(t, steptest.Error(t, step, literal), "<stdin>:1:1: Invalid literal "+literal)
	}
}

func BenchmarkInts(b *testing.B) { steptest.Benchmark(b, step, "ints", 100_000) }
