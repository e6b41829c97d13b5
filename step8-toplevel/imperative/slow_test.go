//go:build slow

package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/imperative/model"
)

// Agreeing with the model shows little unless the programs get into every corner.
func TestRandomProgramsAreVaried(t *testing.T) {
	seen := map[string]int{}
	for p := range model.Programs(1, 600) {
		explained := steptest.Output(t, step, p.Text, "-explain", "-trace") + ending(p)
		for _, sign := range []string{
			"lives in memory", "lives in a local", "asks about it", "can change", "; inlined", "; dropped", "tail calls",
			"trapped: array index", "trapped: integer divide", "trapped: negative", "trapped: out of memory",
		} {
			seen[sign] += min(1, strings.Count(explained, sign))
		}
	}
	t.Log(seen)
	for sign, programs := range seen {
		require.Positive(t, programs, sign)
	}
}
