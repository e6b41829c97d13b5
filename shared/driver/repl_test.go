//go:build unix

package driver_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestCtrlCLeavesBehindAStageThatNeverPolls(t *testing.T) {
	r := steptest.StartREPL(t)
	for range 2 {
		r.Type("stuck;;\r", "compiling")
		r.Type("\x03", "^C\n> ")
	}
	r.Type("\x04", "\n")
	require.Zero(t, r.Wait())
}

func TestAProgramReadsTheKeyboard(t *testing.T) {
	r := steptest.StartREPL(t, "-run")
	for _, turn := range [][2]string{
		{"pe;;\r", "pe;;\nname? "}, {"Ada\r", "Ada\nAda\n> "},
		{"e;;\rone\rp;;\r", "e;;\none\none\n> p;;\nname? \n> "}, // it takes only its own line
		{"pepe;;\r", "pepe;;\nname? "}, {"\x04", "\nname? "}, {"\x03", "^C\n> "},
		{"te;;\r", "te;;\nname:\t\n"}, {"a\r", "a\na\n> "},
		{"pl;;\r", "pl;;\nname? "}, {"\x03", "^C\n> "},
		{"pf;;\r", "pf;;\nname? \n<stdin>: failed\n> "},
	} {
		require.Equal(t, turn[1], r.Type(turn[0], turn[1]))
	}
	r.Type("pe;;\r", "name? ")
	r.Type("ab", "ab")
	r.Type("\x7f", "name? a") // the prompt is drawn again with the line
	r.Type("\r", "\na\n> ")
	r.Type("\x04", "\n")
	require.Zero(t, r.Wait())
}
