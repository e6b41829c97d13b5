//go:build linux

package main

import (
	"bufio"
	"debug/elf"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"example.com/vareffect/shared/steptest"
)

// eachExecutable builds a program for each target, and gives test a command that runs it.
func eachExecutable(t *testing.T, program string, test func(t *testing.T, cmd *exec.Cmd)) {
	for _, target := range []string{"amd64", "arm64"} {
		t.Run(target, func(t *testing.T) {
			file := filepath.Join(t.TempDir(), "program")
			command := append(launcher(t, target), file)
			steptest.Output(t, checked, program, "-target", target, "-o", file)
			test(t, exec.Command(command[0], command[1:]...))
		})
	}
}

// impatientPipe returns one that takes a page at a time, and whose second end fails with EAGAIN instead of waiting.
func impatientPipe(t *testing.T, theirs int) (ours, given *os.File) {
	var fds [2]int
	require.NoError(t, unix.Pipe2(fds[:], unix.O_CLOEXEC))
	unix.FcntlInt(uintptr(fds[0]), unix.F_SETPIPE_SZ, 4096)
	ours, given = os.NewFile(uintptr(fds[1-theirs]), "ours"), os.NewFile(uintptr(fds[theirs]), "theirs")
	require.NoError(t, unix.SetNonblock(fds[theirs], true)) // only now, or Go would undo it
	t.Cleanup(func() { ours.Close() })
	return ours, given
}

func TestShortWritesAndInputInPieces(t *testing.T) {
	const program = `let var s = readline() in while length(s) < 100000 do s := s ^ s done; write(s); read() + read()`
	eachExecutable(t, program, func(t *testing.T, cmd *exec.Cmd) {
		in, stdin := impatientPipe(t, 0)
		out, stdout := impatientPipe(t, 1)
		cmd.Stdin, cmd.Stdout = stdin, stdout
		require.NoError(t, cmd.Start())
		stdin.Close()
		stdout.Close()
		go func() {
			for _, piece := range []string{"\xef", "\xbb\xbfab", "c\r", "\n4", "0 ", "2"} {
				io.WriteString(in, piece)
				time.Sleep(5 * time.Millisecond) // so that it is likely to find nothing
			}
			in.Close()
		}()
		got, err := io.ReadAll(out)
		require.NoError(t, err)
		require.NoError(t, cmd.Wait())
		require.Equal(t, strings.Repeat("abc\n", 32768)+"42\n", string(got))
	})
}

func TestAnInterruptedCallIsMadeAgain(t *testing.T) {
	file := filepath.Join(t.TempDir(), "program")
	steptest.Output(t, checked, "2 * read()", "-o", file)
	got := outcome(t, "21", need(t, "strace"), "-o", file+".log", "-e", "inject=read,write:error=EINTR:when=1+2", file)
	require.Equal(t, steptest.Outcome{Stdout: "42\n"}, got)
	log, _ := os.ReadFile(file + ".log")
	require.Regexp(t, `(?s)read\(.*INJECTED.*write\(.*INJECTED`, string(log))
}

func TestAClosedPipeEndsInAMessage(t *testing.T) {
	eachExecutable(t, "while true do print(1) done", func(t *testing.T, cmd *exec.Cmd) {
		var stderr strings.Builder
		cmd.Stderr = &stderr
		out, _ := cmd.StdoutPipe()
		require.NoError(t, cmd.Start())
		out.Close()
		require.EqualError(t, cmd.Wait(), "exit status 1")
		require.Contains(t, stderr.String(), "cannot write")
	})
}

func TestAnUnreadableInputIsNotAnEmptyOne(t *testing.T) {
	eachExecutable(t, "readline()", func(t *testing.T, cmd *exec.Cmd) {
		dir, err := os.Open(".")
		require.NoError(t, err)
		defer dir.Close()
		cmd.Stdin = dir
		out, err := cmd.CombinedOutput()
		require.EqualError(t, err, "exit status 1")
		require.Contains(t, string(out), "cannot read")
	})
}

func TestAnExecutableHasTheSourcesNames(t *testing.T) {
	eachExecutable(t, "let fun f(x) = x in let fun f(x) = 1 + f(x) in let fun é'(x) = x in let fun é'(x) = x in f(1)", func(t *testing.T, cmd *exec.Cmd) {
		file, err := elf.Open(cmd.Args[len(cmd.Args)-1])
		require.NoError(t, err)
		defer file.Close()
		symbols, err := file.Symbols()
		require.NoError(t, err)
		var names []string
		for _, s := range symbols {
			names = append(names, s.Name)
		}
		require.Subset(t, names, []string{"f", "f.2", "é'", "é'.2", "main", "print_int"})
	})
}

func TestAnOldFileBecomesExecutable(t *testing.T) {
	file := filepath.Join(t.TempDir(), "program")
	require.NoError(t, os.WriteFile(file, nil, 0o640))
	steptest.Output(t, checked, "42", "-o", file)
	info, err := os.Stat(file)
	require.NoError(t, err)
	require.Equal(t, os.FileMode(0o750), info.Mode())
}

func TestTheEmulatorTakesOver(t *testing.T) {
	got := outcome(t, "", "sh", "-c", "ulimit -v 4000000; step -run -e '6 * 7'") // too few addresses for native code
	require.Equal(t, steptest.Outcome{Stdout: "42\n", Stderr: "machine: the code cannot be started on this processor, so the emulator runs it\n"}, got)
}

func TestNativeCodeDoesNotOutliveItsParent(t *testing.T) {
	cmd := exec.Command("step", "-run", "-e", "print(1); while true do () done")
	out, _ := cmd.StdoutPipe()
	require.NoError(t, cmd.Start())
	_, err := bufio.NewReader(out).ReadString('\n')
	require.NoError(t, err)
	var children []string
	processes, _ := filepath.Glob("/proc/[0-9]*/status")
	status := func(file string) string {
		text, _ := os.ReadFile(file)
		return string(text)
	}
	for _, file := range processes {
		if strings.Contains(status(file), fmt.Sprintf("\nPPid:\t%d\n", cmd.Process.Pid)) {
			children = append(children, file)
		}
	}
	cmd.Process.Kill()
	cmd.Wait()
	require.Len(t, children, 1)
	require.Eventually(t, func() bool { return status(children[0]) == "" || strings.Contains(status(children[0]), "zombie") }, time.Minute, 10*time.Millisecond)
}
