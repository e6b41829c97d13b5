//go:build unix

package steptest

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/stretchr/testify/require"
	"golang.org/x/term"
)

// A Terminal is a pseudo-terminal with the step of [Main] running on it.
type Terminal struct {
	Greeting string // what appeared up to the first prompt

	t      *testing.T
	cmd    *exec.Cmd
	keys   *os.File
	screen chan string
	unread string
	before *term.State
}

// StartREPL starts the step, and waits for its first prompt.
func StartREPL(t *testing.T, args ...string) *Terminal { return StartREPLOn(t, "xterm", args...) }

// StartREPLOn is [StartREPL] with a choice of TERM.
func StartREPLOn(t *testing.T, kind string, args ...string) *Terminal {
	keys, tty, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal: ", err)
	}
	defer tty.Close()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(func() { cancel(); keys.Close() })
	r := &Terminal{t: t, cmd: exec.CommandContext(ctx, "step", args...), keys: keys, screen: make(chan string, 1<<16)}
	r.before, err = term.GetState(int(keys.Fd()))
	require.NoError(t, err)
	r.cmd.Stdin, r.cmd.Stdout, r.cmd.Stderr = tty, tty, tty
	r.cmd.Env = append(os.Environ(), "TERM="+kind)
	r.cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // a job of its own, as under a shell
	require.NoError(t, r.cmd.Start())
	go func() {
		defer close(r.screen)
		for buffer := make([]byte, 4096); ; {
			n, err := keys.Read(buffer)
			if r.screen <- string(buffer[:n]); err != nil {
				return
			}
		}
	}()
	r.Greeting = r.Type("", "\n> ")
	require.Contains(t, r.Greeting, ";;")
	return r
}

// Type sends keys, and returns what appears up to and including until.
func (r *Terminal) Type(keys, until string) string {
	r.t.Helper()
	_, err := r.keys.WriteString(keys)
	require.NoError(r.t, err)
	for {
		if shown, rest, found := strings.Cut(r.unread, until); found {
			r.unread = rest
			return shown + until
		}
		more, ok := <-r.screen
		require.True(r.t, ok, "waiting for %q after %q", until, r.unread)
		r.unread += strings.ReplaceAll(more, "\r", "")
	}
}

// Signal sends the step a signal.
func (r *Terminal) Signal(sig os.Signal) { require.NoError(r.t, r.cmd.Process.Signal(sig)) }

// Resize gives the terminal another width.
func (r *Terminal) Resize(columns uint16) {
	require.NoError(r.t, pty.Setsize(r.keys, &pty.Winsize{Cols: columns, Rows: 24}))
	r.Signal(syscall.SIGWINCH)
}

// WaitForStop waits until the step is suspended, and checks that it has restored the terminal.
func (r *Terminal) WaitForStop() {
	r.t.Helper()
	var status syscall.WaitStatus
	var err error = syscall.EINTR
	for err == syscall.EINTR {
		_, err = syscall.Wait4(r.cmd.Process.Pid, &status, syscall.WUNTRACED, nil)
	}
	require.NoError(r.t, err)
	require.True(r.t, status.Stopped())
	r.requireRestored()
}

// Wait returns the step's exit status, and checks that it has restored the terminal.
func (r *Terminal) Wait() int {
	r.t.Helper()
	r.cmd.Wait()
	r.requireRestored()
	return r.cmd.ProcessState.ExitCode()
}

func (r *Terminal) requireRestored() {
	r.t.Helper()
	after, err := term.GetState(int(r.keys.Fd()))
	require.NoError(r.t, err)
	require.Equal(r.t, r.before, after, "the terminal's mode")
}
