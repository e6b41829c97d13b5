//go:build unix

package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestAProgramReadsTheKeyboard(t *testing.T) {
	r := steptest.StartREPL(t, "-run")
	r.Type(`write("Number? "); 2 * read();;`+"\r", "\nNumber? ")
	require.Equal(t, "21\n42\n> ", r.Type("21\r", "\n> "))

	// Of a paste it takes its own lines, and the next prompt is on a fresh one.
	r.Type("read() + read();;\r1\r2\r"+`write("x");;`+"\r", "\n3\n> ")
	r.Type("", "\nx\n> ")

	r.Type(`write("Line? "); length(readline());;`+"\r", "\nLine? ")
	require.Equal(t, "\n0\n> ", r.Type("\x04", "\n> "), "Ctrl-D ends the program's input, and not the REPL")
	r.Type(`write("Number? "); read();;`+"\r", "\nNumber? ")
	require.Regexp(t, `^x\n<stdin>:5:20: the program trapped: [^\n]*\n> $`, r.Type("x\r", "\n> "))
	r.Type("\x04", "\n")
	require.Zero(t, r.Wait())
}

func TestCtrlCEndsAnyRun(t *testing.T) {
	r := steptest.StartREPL(t, "-run")
	for _, endless := range []string{
		"read()",
		"let var g = fn(n) => 0 in g := (fn(n) => g(n + 1)); g(0)",
		"let rec fun f(a, b, c, d, e, i, j, k) = g(k) and g(n) = f(n, 1, 2, 3, 4, 5, 6, 7) in g(0)",
	} {
		r.Type("print(7); "+endless+";;\r", "\n7\n")
		r.Type("\x03", "^C\n> ")
		r.Type("1 + 1;;\r", "\n2\n> ")
	}
	r.Type("\x04", "\n")
	require.Zero(t, r.Wait())
}
