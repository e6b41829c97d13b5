package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestAConstructorInsideAPatternIsNoVariable(t *testing.T) {
	const refused = ": Patterns do not nest: A is a constructor, and needs a match of its own"
	require.Equal(t, "<stdin>:1:41"+refused, steptest.Error(t, step, "let type t = A | B(t) in match A with B(A) => 1 | _ => 2 end"))
	require.Equal(t, "<stdin>:1:24"+refused, steptest.Error(t, step, "let type t = A in let (A, n) = (A, 1) in n"))
	require.Equal(t, "1", steptest.Value(t, step, "let type t = A in let (_, A) = (A, 1) in A", "-run"))
}

func TestADeclaredIntIsToldFromTheBuiltInOne(t *testing.T) {
	require.Equal(t, "<stdin>:1:34: Type error: expected int/2 but found int", steptest.Error(t, step, "let type int = A in let x: int = 1 in x"))
}
