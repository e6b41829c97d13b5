//go:build unix

package display

import (
	"strings"
	"testing"

	"github.com/creack/pty"
	"github.com/stretchr/testify/require"
)

func TestOf(t *testing.T) {
	require.Zero(t, ScreenOf(new(strings.Builder)))
	master, tty, err := pty.Open()
	if err != nil {
		t.Skip("no terminal:", err)
	}
	defer master.Close()
	defer tty.Close()
	require.NoError(t, pty.Setsize(master, &pty.Winsize{Rows: 30, Cols: 72}))
	for env, want := range map[[2]string]Screen{
		{"xterm", ""}: {72, 30, true, true}, {"xterm", "1"}: {72, 30, false, true}, {"dumb", ""}: {72, 30, false, false},
	} {
		t.Setenv("TERM", env[0])
		t.Setenv("NO_COLOR", env[1])
		require.Equal(t, want, ScreenOf(tty), env)
	}
}
