package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/flow/flowtest"
	"example.com/vareffect/step8-toplevel/functional/functest"
	"example.com/vareffect/step8-toplevel/machine/stage"
)

var checked = func() driver.Step {
	parts := stage.Ours()
	parts.Optimise = flowtest.Checked
	return stage.New(parts)
}()

// need skips a test that lacks a tool, unless REQUIRE_BINUTILS says that all must be there.
func need(t *testing.T, tool string) string {
	if _, err := exec.LookPath(tool); err != nil {
		require.Empty(t, os.Getenv("REQUIRE_BINUTILS"), "%s is not installed", tool)
		t.Skipf("%s is not installed", tool)
	}
	return tool
}

// launcher returns the start of a command that runs an executable for a target.
func launcher(t *testing.T, target string) []string {
	if runtime.GOOS != "linux" {
		t.Skip("an executable is for Linux")
	} else if target != runtime.GOARCH {
		return []string{need(t, map[string]string{"arm64": "qemu-aarch64", "amd64": "qemu-x86_64"}[target])}
	}
	return nil
}

func outcome(t *testing.T, input string, command ...string) steptest.Outcome {
	var stdout, stderr strings.Builder
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	if err := cmd.Run(); !errors.As(err, new(*exec.ExitError)) {
		require.NoError(t, err)
	}
	return steptest.Outcome{Stdout: stdout.String(), Stderr: stderr.String(), Status: cmd.ProcessState.ExitCode()}
}

// A way is one of running a program.
type way func(s driver.Step, program, input string, flags ...string) steptest.Outcome

func (w way) run(program, input string, flags ...string) steptest.Outcome {
	return w(checked, program, input, flags...)
}

// eachWay tests the emulator, -run, and an executable for each target.
func eachWay(t *testing.T, test func(*testing.T, way)) {
	for _, flag := range []string{"emulate", "run"} {
		t.Run(flag, func(t *testing.T) {
			test(t, func(s driver.Step, program, input string, flags ...string) steptest.Outcome {
				return steptest.RunWith(s, program, input, append(flags, "-"+flag)...)
			})
		})
	}
	for _, target := range []string{"amd64", "arm64"} {
		t.Run(target, func(t *testing.T) {
			command := append(launcher(t, target), filepath.Join(t.TempDir(), "program"))
			test(t, func(s driver.Step, program, input string, flags ...string) steptest.Outcome {
				if made := steptest.RunWith(s, program, "", append(flags, "-target", target, "-o", command[len(command)-1])...); made.Status != 0 {
					return made
				}
				return outcome(t, input, command...)
			})
		})
	}
}

func TestRandomPrograms(t *testing.T) {
	eachWay(t, func(t *testing.T, w way) {
		flowtest.Agrees(t, w.run, "", "-stress", "-plain", "-registers 0", "", "-registers 3", "-registers 3 -stress -plain")
	})
}

func TestEveryInstruction(t *testing.T) {
	eachWay(t, func(t *testing.T, w way) {
		turn := 0
		flowtest.Modules(t, modules, checked, func(s driver.Step) steptest.Outcome {
			turn++
			return w(s, "0", "", []string{"-registers=16", "-registers=3", "-plain", "-registers=0", "-registers=1"}[turn%5])
		})
	})
}

var modules = 30

func TestTraps(t *testing.T) {
	eachWay(t, func(t *testing.T, w way) {
		flowtest.Traps(t, w.run)
	})
	flowtest.Traps(t, func(program, input string, flags ...string) steptest.Outcome {
		return steptest.RunWith(checked, program, input, append(flags, "-emulate", "-registers", "3")...)
	})
}

func TestTheFunctionalStagesExamples(t *testing.T) { examplesOf(t, "../functional") }

// examplesOf holds each way to what a stage's examples promise.
func examplesOf(t *testing.T, dir string) {
	t.Chdir(dir)
	steptest.Examples(t, checked, "-run")
	eachWay(t, func(t *testing.T, w way) {
		for p := range functest.Examples(t) {
			require.Equal(t, steptest.RunWith(checked, p.Text, p.Input, "-run"), w.run(p.Text, p.Input), "%s", p.Text)
		}
	})
}

func TestDivisionByAConstant(t *testing.T) {
	numbers := []int32{0, 1, -1, 6, -6, 7, -7, 1000002, 2147483646, 2147483647, -2147483647, -2147483648}
	var program, input, want strings.Builder
	for _, d := range []int32{1, 2, 3, 7, 8, 10, 641, 65536, 1000003, 1 << 30, 1<<30 + 1, 2147483647} {
		fmt.Fprintf(&program, "print(x / %d); print(x %% %[1]d);", d)
	}
	for _, x := range numbers {
		fmt.Fprintln(&input, x)
		for _, d := range []int32{1, 2, 3, 7, 8, 10, 641, 65536, 1000003, 1 << 30, 1<<30 + 1, 2147483647} {
			fmt.Fprintf(&want, "%d\n%d\n", x/d, x%d)
		}
	}
	loop := fmt.Sprintf("let var n = %d in while n > 0 do let x = read() in %s n := n - 1 done", len(numbers), &program)
	eachWay(t, func(t *testing.T, w way) { require.Equal(t, want.String(), w.run(loop, input.String()).Stdout) })
}

func TestAWrongAddressEndsInAMessage(t *testing.T) {
	const stale = "let fun first(a: array(array), b: array) = print(7); a[0][0] in first([[1]], [2])"
	eachWay(t, func(t *testing.T, w way) {
		got := w.run(stale, "", "-naive", "-stress")
		require.Equal(t, "7\n", got.Stdout)
		require.Contains(t, got.Stderr, ": the program trapped: out of bounds memory access\n")
		require.Equal(t, 1, got.Status)
	})
}

func TestAStackOverflow(t *testing.T) {
	// Its frames are large, so that there are few of them.
	program := "let rec fun helper(n) = if n = 0 then 0 else 1 + helper(n - 1) in\nlet rec fun f(n) = helper(9) + f(n) + (if n = 0 then 0 else " +
		flowtest.Repeat(400, "", "let x# = helper(#) in ") + flowtest.Repeat(400, " + ", "x#") + ") in print(1); f(0)"
	eachWay(t, func(t *testing.T, w way) {
		want := steptest.Outcome{Stdout: "1\n", Stderr: "machine: the program trapped: stack overflow\n<arg>:2:13: in function f\n", Status: 1}
		if strings.HasSuffix(t.Name(), "64") {
			want.Stderr = "<arg>: the program trapped: stack overflow\n"
		}
		got := w.run(program, "")
		got.Stderr, _, _ = strings.Cut(got.Stderr, "hint:")
		require.Equal(t, want, got)
	})
}

func TestATailCallTakesNoStack(t *testing.T) {
	const program = "let var g = fn(n) => 0 in g := (fn(n) => if n = 0 then 7 else g(n - 1)); g(30000000)"
	require.Equal(t, "7", steptest.Value(t, checked, program, "-run", "-registers", "0"))
}

func BenchmarkLarge(b *testing.B) { flowtest.Benchmark(b, step) }

func TestAProgramLeavesTheLinesThatItDoesNotNeed(t *testing.T) {
	numbers := flowtest.Repeat(3000, "\n", "#")
	const sum = "let var s = 0 in let var n = 0 in while n < 2000 do s := s + read(); n := n + 1 done; s"
	for _, flag := range []string{"-run", "-emulate"} {
		require.Equal(t, steptest.Outcome{Stdout: "1999000\n2000\n2001\n"}, steptest.RunWith(checked, sum+";; read();; read()", numbers, flag))
		require.Equal(t, "7\n3\n", steptest.Output(t, checked, "read();;\n7\n1 + 2", flag))
	}
}
