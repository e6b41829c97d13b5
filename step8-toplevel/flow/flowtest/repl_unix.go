//go:build unix

package flowtest

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

// REPL checks that a program reads the keyboard, and that Ctrl-C ends any run and leaves the REPL well.
func REPL(t *testing.T, flag string) {
	r := steptest.StartREPL(t, flag)
	r.Type(`write("Number? "); 2 * read();;`+"\r", "\nNumber? ")
	require.Equal(t, "21\n42\n> ", r.Type("21\r", "\n> "))
	for _, endless := range []string{"read()", "while true do () done", "let var g = fn(n) => 0 in g := (fn(n) => g(n + 1)); g(0)"} {
		r.Type("print(7); "+endless+";;\r", "\n7\n")
		r.Type("\x03", "^C\n> ")
		r.Type("1 + 1;;\r", "\n2\n> ")
	}
	require.Contains(t, r.Type("1 == 1;;\r", "\n> "), `hint: equality is written "="`)
	r.Type("\x04", "\n")
	require.Zero(t, r.Wait())
}
