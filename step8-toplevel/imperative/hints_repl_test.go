//go:build unix

package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestHintsAndWarningsInTheREPL(t *testing.T) {
	r := steptest.StartREPL(t, "-run")
	r.Type("let var i = 0\r", "| ")
	r.Type("print(i)\r", "hint: \"in\" is missing at 1:14\n> ")
	r.Type("if true then let t = 1 in print(t);\r", "| ")
	require.Contains(t, r.Type("print(2);;\r", "\n1\n2\n> "), `4:1: warning: this statement is inside the "if" at 3:1`)
	require.NotContains(t, r.Type("3;;\r", "\n3\n> "), "warning")
}
