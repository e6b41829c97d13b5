package oracle

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRandomProgramsHaveTheirTypes(t *testing.T) {
	for p := range Programs(Typed, 200) {
		require.Equal(t, typeFor(p.Want == "true" || p.Want == "false"), typeOf(p.Tree, nil), p.Text)
	}
}

// least takes the first simpler program that has some property, for as long as there is one.
func least(t *testing.T, p Program, has func(Program) bool) string {
	before := p.Tree.String()
	for simpler := range Simpler(Typed, p.Tree, nil) {
		require.Less(t, len(simpler.Text), len(before))
		require.Empty(t, simpler.Tree.Free(), simpler.Text)
		if has(simpler) {
			require.Equal(t, before, p.Tree.String())
			return least(t, simpler, has)
		}
	}
	return before
}

func TestSimplerKeepsWhatEndsARecursion(t *testing.T) {
	callsItself := func(p Program) bool {
		return slices.ContainsFunc(p.Tree.Parts(), func(f *Expr) bool {
			return f.Op == "rec" && f.Args[0].Op == "if" && f.Args[0].Args[2].Op == "call" && f.Args[0].Args[2].Name == f.Name
		})
	}
	found := 0
	for p := range Programs(Typed, 50) {
		if callsItself(p) {
			found++
			require.Regexp(t, `^let rec fun \w\(\w\)(: bool)? = if \w <= 0 then \w+ else \w\(\w - 1\) in \d$`, least(t, p, callsItself))
		}
	}
	require.NotZero(t, found)
}
