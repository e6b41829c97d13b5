package main

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// Package changes tests every pair of steps.
func TestDiff(t *testing.T) {
	t.Parallel()
	require.Regexp(t, `(?s)^From step1-int to step2-env\n.*\nAdds\n.*Let\(.*\nRedefines\n.*\nTiming: `, succeed(t, ".", "diff", "1", "2"))
	require.Contains(t, succeed(t, ".", "diff", "1", "2", "-code"), "\nAdds from step2-env/let/")
}
