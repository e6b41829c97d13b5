//go:build unix

package main

import (
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

const (
	ctrlC = "\x03"
	ctrlD = "\x04"
	up    = "\x1b[A"
	left  = "\x1b[D"
)

func pasted(text string) string { return "\x1b[200~" + text + "\x1b[201~" }

func TestREPLHasTheTimingOfAPipe(t *testing.T) {
	r := steptest.StartREPL(t)
	require.Equal(t, "1+2\n   => 3\n| ", r.Type("1+2\r", "\n| "))
	require.Equal(t, "+3;;\n   => 6\n6\n> ", r.Type("+3;;\r", "\n> "))
	r.Type("4+4\r", "\n| ")
	r.Type(ctrlD, "\n8\n")
	require.Zero(t, r.Wait())
}

func TestREPLEditingAndHistory(t *testing.T) {
	r := steptest.StartREPL(t)
	r.Type("1+2;;\r", "\n3\n> ")
	r.Type(up+left+left+"0\r", "\n21\n> ")
}

func TestREPLSurvivesErrorsAndCtrlC(t *testing.T) {
	r := steptest.StartREPL(t)
	require.Contains(t, r.Type("x;;\r", "\n> "), "Unbound variable x")
	r.Type("100 +\r", "\n| ")
	r.Type("20 +"+ctrlC, "^C\n> ")
	require.Equal(t, "3;;\n3\n> ", r.Type("3;;\r", "\n> "))
	r.Type(ctrlD, "\n")
	require.Zero(t, r.Wait())
}

func TestREPLPaste(t *testing.T) {
	r := steptest.StartREPL(t)
	r.Type(pasted("let y = let x = 1 + 2\r\tin x + x + 3 in\ry + 1;;\r"), "\n10\n> ")
	r.Type(pasted(strings.Repeat("0+", 3000)+"7;;\r"), "\n7\n> ")
	for _, paste := range []string{pasted("1 + )\r5 + 5;;\r"), "1 + )\r5 + 5;;\r"} {
		require.Contains(t, r.Type(paste, "^\n> "), "Expected an expression")
		require.Equal(t, "2;;\n2\n> ", r.Type("2;;\r", "\n> "), "the rest of the paste is discarded")
	}
}

func TestREPLRestoresTheTerminalWhenKilled(t *testing.T) {
	r := steptest.StartREPL(t)
	r.Signal(syscall.SIGTERM)
	require.Equal(t, 128+int(syscall.SIGTERM), r.Wait())
}

func TestREPLKeysAsTmuxSendsThem(t *testing.T) {
	r := steptest.StartREPL(t)
	r.Type("2 + 3\x1b[1~10 + \x1b[4~;;\r", "\n15\n> ")
	r.Type("\r", "\n> ")
	r.Type("\x1bOA\x1b[1;5D\x1bb1\r", "\n25\n> ")
	r.Type("1 + 合計\x7f\x7f2;;\r", "\n3\n> ")
}

func TestREPLRedrawsWhenResized(t *testing.T) {
	r := steptest.StartREPL(t)
	r.Type("1000 + 2000 + 3000", "3000")
	r.Resize(8)
	require.Contains(t, r.Type("", "> 1000 + 2000 + 3000"), "\x1b[2A", "the line now has three rows")
	r.Type(";;\r", "\n6000\n> ")
}

func TestREPLCanBeSuspended(t *testing.T) {
	r := steptest.StartREPL(t)
	r.Type("12"+left, "> 12")
	r.Type("\x1a", "^Z\n")
	r.WaitForStop()
	r.Signal(syscall.SIGCONT)
	r.Type("", "> 12")
	r.Type("+\x05;;\r", "\n3\n> ")
	r.Type(ctrlD, "\n")
	require.Zero(t, r.Wait())
}

func TestREPLSendsADumbTerminalNoEscapes(t *testing.T) {
	r := steptest.StartREPLOn(t, "dumb")
	shown := r.Greeting + r.Type("1+23\x7f;;\r", "\n3\n> ") + r.Type(up+left+left+"0\x0c\r", "\n21\n> ")
	shown += r.Type(strings.Repeat("0+", 3000)+"7;;\r", "\n7\n> ")
	require.NotContains(t, shown, "\x1b")
}

func TestREPLNumbersLinesAcrossCtrlC(t *testing.T) {
	r := steptest.StartREPL(t, "-echo")
	r.Type("1 +\r", "\n| ")
	r.Type(ctrlC, "^C\n> ")
	require.Contains(t, r.Type("x;;\r", "^\n> "), "x;;\n[2] x;;\n<stdin>:2:1: Unbound variable x")
}
