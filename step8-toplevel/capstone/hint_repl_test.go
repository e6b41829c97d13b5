//go:build unix

package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestHintsInTheREPL(t *testing.T) {
	r := steptest.StartREPL(t, "-run")
	r.Type("let count = 1 in\r", "| ")
	r.Type("coutn;;\r", "hint: did you mean count?\n> ")
	require.NotContains(t, r.Type("coutn;;\r", "\n> "), "hint:")
	r.Type("1 == 1\r", "hint: equality is written \"=\"\n> ")
	r.Type("1 = 1;;\r", "\ntrue\n> ")
}
