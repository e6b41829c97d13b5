package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestDiff(t *testing.T) {
	words := func(a, b string) string { return strings.Join(strings.Fields(succeed(t, ".", "diff", a, b)), " ") }
	got := words("3", "4")
	for _, want := range []string{
		"Packages adds step4-fun/fun Operations", "adds LetFun/4 in fun.Eval, fun.Lang", `redefines "let" ... in fun.Syntax`,
		"diff step3-eff/eff/eval.go step4-fun/fun/eval.go", "differ diff step3-eff/testdata/trace.txtar",
	} {
		require.Contains(t, got, want)
	}
	require.Contains(t, words("2", "3"), "diff step2-env/testdata/local.txtar step3-eff/testdata/local.txtar")
	require.Contains(t, words("4", "8"), "lacks LetFun/4")
	require.NotContains(t, words("7", "8"), "adds LetFun")
}
