//go:build slow

package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/flow/flowtest"
)

func TestLargePrograms(t *testing.T) {
	for name, large := range flowtest.Large(16_000) {
		require.Equal(t, steptest.Outcome{Stdout: large[1] + "\n"}, run(large[0], ""), name)
	}
}

func TestDeepRecursion(t *testing.T) {
	require.Equal(t, "5000000\n", run("let rec fun f(n) = if n = 0 then 0 else 1 + f(n - 1) in f(5000000)", "", "-plain").Stdout)
}
