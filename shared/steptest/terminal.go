//go:build unix

package steptest

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/stretchr/testify/require"
	"golang.org/x/term"
)

// A Terminal is a pseudo-terminal with the step of [Main] running on it.
type Terminal struct {
	t      *testing.T
	cmd    *exec.Cmd
	keys   *os.File
	screen chan string
	unread string
	before *term.State
}

// StartREPL starts the step, and waits for its first prompt.
func StartREPL(t *testing.T, args ...string) *Terminal {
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
	require.Contains(t, r.Type("", "\n> "), ";;")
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

// Wait returns the step's exit status, and checks that it has restored the terminal.
func (r *Terminal) Wait() int {
	r.t.Helper()
	r.cmd.Wait()
	after, err := term.GetState(int(r.keys.Fd()))
	require.NoError(r.t, err)
	require.Equal(r.t, r.before, after, "the terminal's mode")
	return r.cmd.ProcessState.ExitCode()
}
