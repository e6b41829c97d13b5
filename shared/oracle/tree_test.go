package oracle_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/oracle"
)

func TestOpenProgramsUseOnlyTheGivenVariables(t *testing.T) {
	open := 0
	for p := range oracle.OpenPrograms(oracle.Funs, 200, map[string]int32{"x": 1, "k": 2}) {
		require.Subset(t, []string{"x", "k"}, p.Tree.Free(), "%s", p.Tree)
		open += min(1, len(p.Tree.Free()))
	}
	require.Greater(t, open, 100)
}

func TestFreeAndEvaluate(t *testing.T) {
	variable := func(name string) *oracle.Expr { return &oracle.Expr{Op: "var", Name: name} }
	sum := &oracle.Expr{Op: "+", Args: []*oracle.Expr{variable("a"), variable("b")}}
	e := &oracle.Expr{Op: "let", Name: "a", Args: []*oracle.Expr{variable("c"), sum}}
	require.Equal(t, []string{"c", "b"}, e.Free())
	require.Equal(t, []*oracle.Expr{e, e.Args[0], sum, sum.Args[0], sum.Args[1]}, e.Parts())
	result, finished := oracle.Evaluate(e, map[string]int32{"a": 100, "b": 20, "c": 3})
	require.True(t, finished)
	require.EqualValues(t, 23, result.Value)
}
