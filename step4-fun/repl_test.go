//go:build unix

package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestCtrlCStopsALongRunThatPrintsNothing(t *testing.T) {
	r := steptest.StartREPL(t)
	r.Type("let fun f(x) = x in "+strings.Repeat("let fun f(x) = f(f(x)) in ", 60)+"f(1);;\r", ";;\n")
	r.Type("\x03", "^C\n> ")
	require.Equal(t, "2;;\n2\n> ", r.Type("2;;\r", "\n> "))
}
