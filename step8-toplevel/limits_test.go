package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
)

type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, strings.Repeat("1", len(p))), nil }

func names(n int) string {
	list := make([]string, n)
	for i := range list {
		list[i] = fmt.Sprint("p", i)
	}
	return strings.Join(list, ",")
}

// capped is the step as a process of its own, which on Linux has only 2 GB of address space.
func capped(input io.Reader, args ...string) *exec.Cmd {
	cmd := exec.Command("step", args...)
	if runtime.GOOS == "linux" {
		cmd = exec.Command("/bin/sh", "-c", "ulimit -v 2097152 && exec step "+strings.Join(args, " "))
	}
	cmd.Stdin = input
	return cmd
}

func TestLimitsAreRefused(t *testing.T) {
	text := strings.NewReader
	for want, input := range map[string]io.Reader{
		"1:10001: Nested too deeply: the limit is 10,000 levels":                      text(strings.Repeat("(", 1_000_000)),
		"1:16777217: Program too long: the limit is 16 MiB":                           endless{},
		"1:4000001: Program too large: the limit is 2,000,000 operands":               text(strings.Repeat("x+", 8<<20)),
		"1:9: Function f has 1001 parameters; the limit is 1,000":                     text("let fun f(" + names(1001) + ") = 1 in 1"),
		"1:1: The program needs 50001 locals; the limit is 50,000":                    text(oracle.Workload("wide", 50_001)),
		"1:1: The program compiles to more than the limit of 7,654,321 bytes of code": text(strings.Repeat("999999999+", 1_100_000) + "1"),
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			cmd := capped(input)
			out, _ := cmd.CombinedOutput()
			require.Equal(t, 1, cmd.ProcessState.ExitCode(), "%.500s", out)
			require.True(t, strings.HasPrefix(string(out), "<stdin>:"+want+"\n"), "%.500s", out)
			require.Less(t, len(out), 400, "the quoted line is clipped")
		})
	}
}

func TestARunWithoutRoomFailsInOneLine(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the cap is known only on Linux")
	}
	t.Parallel()
	cmd := capped(strings.NewReader(strings.Repeat("99+", 1_500_000)+"1"), "-run")
	out, _ := cmd.CombinedOutput()
	require.Equal(t, 1, cmd.ProcessState.ExitCode(), "%.500s", out)
	require.Regexp(t, `^step8-toplevel: out of memory: ulimit -v leaves \d+ MB for the program\n$`, string(out))
}

func TestUpToTheLimitsAllIsWell(t *testing.T) {
	for _, program := range []string{
		strings.Repeat("(", 10_000) + "1" + strings.Repeat(")", 10_000),
		"let fun f(" + names(1000) + ") = p999 in f(" + strings.Repeat("0,", 999) + "1)",
		// Declarations and chains are sequences, not nesting.
		strings.Repeat("let fun f() = 1 in\n", 20_000) + "f()",
		"let fun f(x) = " + strings.Repeat("let x = x in\n", 20_000) + "x in f(1)",
		"0 + (" + strings.Repeat("let x = 1 in\n", 20_000) + "x)",
	} {
		require.Equal(t, "1", steptest.Value(t, step, program, "-run"))
	}
	steptest.Output(t, step, oracle.Workload("wide", 50_000), "-o", os.DevNull)
}

func TestEachProgramHasItsOwnLimit(t *testing.T) {
	program := "(*" + strings.Repeat("\n"+strings.Repeat(" ", 1023), 9<<10) + "*) 1;;\n"
	require.Equal(t, "1\n1\n", steptest.Output(t, step, program+program, "-run"))
}

func TestWorkloads(t *testing.T) {
	for shape, want := range map[string]string{
		"ints": "148500", "sum": "9000", "chain": "-2", "far": "-6", "wide": "9003000", "reverse": "9003000",
	} {
		require.Equal(t, want, steptest.Value(t, step, oracle.Workload(shape, 3000), "-run"), shape)
	}
	require.Equal(t, "20", steptest.Value(t, step, oracle.Workload("funs", 2), "-run"))
}
