//go:build unix

package main

import (
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestCtrlCStopsALongRun(t *testing.T) {
	r := steptest.StartREPL(t, "-run", "-explain")
	r.Type("let rec fun f(n) = if n < 2 then 1 else f(n-1) + f(n-2) in f(99);;\r", "captures: none\n")
	r.Type("\x03", "^C\n> ")
	require.Contains(t, r.Type("1/0;;\r", "\n> "), "the program trapped")
	r.Type("1 < 2;;\r", "\ntrue\n> ")
}

func TestCtrlCAndCtrlZStopAnEndlessLoop(t *testing.T) {
	r := steptest.StartREPL(t, "-run", "-explain")
	r.Type("let rec fun f(n) = f(n + 1) in f(0);;\r", "captures: none")
	r.Type("\x1a", "^Z\n")
	r.WaitForStop()
	r.Signal(syscall.SIGCONT)
	r.Type("", "\x1b[?2004h") // the terminal is raw again
	r.Type("\x03", "^C\n> ")
	r.Type("1 < 2;;\r", "\ntrue\n> ")
}
