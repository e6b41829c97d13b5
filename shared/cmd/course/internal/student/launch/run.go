package launch

import (
	"context"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"syscall"

	"golang.org/x/term"
)

// Run runs a program to its end, and returns the exit status that a shell would give it.
// Ctrl-C reaches the program from the terminal, and it decides what that means.
func Run(program string, args []string, stdin io.Reader, stdout, stderr io.Writer) (int, error) {
	if f, ok := stdin.(*os.File); ok {
		if state, err := term.GetState(int(f.Fd())); err == nil {
			defer term.Restore(int(f.Fd()), state) // a REPL that dies leaves the terminal raw
		}
	}
	terminated, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()
	cmd := exec.CommandContext(terminated, program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = stdin, stdout, stderr
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	if err := cmd.Run(); cmd.ProcessState == nil {
		return 0, err
	}
	if status, ok := cmd.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return 128 + int(status.Signal()), nil
	}
	return cmd.ProcessState.ExitCode(), nil
}
