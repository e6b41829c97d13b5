package main

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestHandoutThrough3(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	succeed(t, ".", "handout", "-through", "3", dir)
	for name, text := range snapshot(t, dir) {
		require.NotRegexp(t, `^step[4-9]|_hidden_test`, name)
		require.False(t, strings.Contains(name, "/exercises/") && strings.Contains(text, "SOLUTION"), name)
		require.NotContains(t, text, "](step4", name)
	}
	goCommand := func(args ...string) (string, error) {
		cmd := exec.Command("go", args...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	out, err := goCommand("run", "./step3-eff", "-e", "let x = 1 in x + x")
	require.NoError(t, err, out)
	require.Equal(t, "   => 2\n2\n", out)

	out, err = goCommand("test", "./step1-int/exercises/subtract")
	require.Error(t, err)
	require.Equal(t, 3, strings.Count(out, "not solved yet: subtract."), "each test reports for itself:\n%s", out)
}
