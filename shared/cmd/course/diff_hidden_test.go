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

func TestDiffHasEveryKindOfSource(t *testing.T) {
	t.Parallel()
	course := tree(t, map[string]string{
		"go.mod": "module small\n\ngo 1.26\n", "step1-a/main.go": "package main\nfunc main() {}",
		"step2-b/main.go":               "package main\nimport \"small/step2-b/lib\"\nfunc main() { println(lib.Text) }",
		"step2-b/lib/lib.go":            "package lib\nimport _ \"embed\"\n//go:embed text.let\nvar Text string",
		"step2-b/lib/text.let":          "let embedded = 1",
		"step2-b/lib/jump_mips.s":       "// in assembly",
		"step2-b/lib/run_plan9.go":      "package lib // elsewhere",
		"step2-b/lib/run_plan9_test.go": "package lib // a test",
	})
	code := succeed(t, course, "diff", "-code", "1", "2")
	require.Regexp(t, `(?s)let embedded = 1.*// elsewhere.*// in assembly`, code)
	require.NotContains(t, code, "a test")
}
