//go:build slow

package main

import (
	"os"
	"os/exec"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

func TestGoTestGivesThePoints(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	succeed(t, ".", "handout", "-through", "3", dir)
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
	require.Equal(t, 1, strings.Count(out, "not solved yet"), out)
	require.Regexp(t, `\nnot solved yet: start at subtract\..*subtract.go:\d+.*\nsubtract: 0 of 5 points\nFAIL\t`, out)

	const source = "step1-int/exercises/multiply/multiply.go"
	right, err := os.ReadFile("../../../" + source)
	require.NoError(t, err)
	for _, c := range []struct{ old, new, flag, want string }{
		{"", "", "-v", `PASS\nmultiply: 10 of 10 points\nok `},
		{"", "", "-count=1", `^ok .*\n$`},
		{"x * y", "x*y + 1", "-count=2", `got:(?s:.*)\nmultiply: 4 of 10 points\nFAIL\t`},
		{"x * y", "x*y + 1", "-run=Products", `\nFAIL\nFAIL\t`},
		{"y/2", "y/1", "-exercise.patience=0.1", `endless loop(?s:.*)\nmultiply: 4 of 10 points\nFAIL\t`},
	} {
		require.NoError(t, catalog.Write(dir, map[string][]byte{source: []byte(strings.Replace(string(right), c.old, c.new, 1))}))
		out, _ = goCommand("test", "./"+path.Dir(source), c.flag)
		require.Regexp(t, c.want, out)
	}
}
