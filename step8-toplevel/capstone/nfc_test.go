package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestTwoEncodingsOfANameAreOneName(t *testing.T) {
	spell := strings.NewReplacer("NFC", "caf\u00e9", "NFD", "cafe\u0301").Replace
	for _, program := range []string{
		"let NFC = 1 in let NFD = 2 in NFC",
		"let NFD = 1 in 0 + let NFC = 2 in NFD",
		"let fun NFD(NFC) = NFD in NFC(2)",
		"let NFC = 2 in let fun f() = NFD in f()",
	} {
		require.Equal(t, "2", steptest.Value(t, step, spell(program), "-run"), program)
	}
	require.Equal(t, spell("<stdin>:1:17: Duplicate parameter NFD"), steptest.Error(t, step, spell("let fun f(NFC, NFD) = 1 in 1")))
}
