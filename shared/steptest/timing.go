package steptest

import (
	"context"
	"io"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
)

// EndOfInput, as a [Turn]'s line, closes the input.
const EndOfInput = "\x04"

// A Turn is a line of input, and all that must be printed before the next
// is read, on standard output and standard error together.
type Turn struct{ Line, Prints string }

// Timing checks when a step prints, without relying on -echo. After the last
// turn the step must have ended. The test binary must have been started by [Main].
func Timing(t *testing.T, step driver.Step, turns []Turn, args ...string) {
	t.Helper()
	overPipe(t, turns, args)
	// A pipe shows that nothing is late, but not that nothing is early.
	feed := &feeder{turns: turns}
	driver.Run(step, args, feed, feed, feed)
	require.Equal(t, turns, feed.seen)
}

func overPipe(t *testing.T, turns []Turn, args []string) {
	t.Helper()
	// A step that holds its output back would make us wait for ever.
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "step", args...)
	in, err := cmd.StdinPipe()
	require.NoError(t, err)
	out, err := cmd.StdoutPipe()
	require.NoError(t, err)
	cmd.Stderr = cmd.Stdout
	require.NoError(t, cmd.Start())
	defer cmd.Wait()
	defer in.Close()
	for _, turn := range turns {
		if turn.Line == EndOfInput {
			require.NoError(t, in.Close())
		} else {
			_, err := io.WriteString(in, turn.Line+"\n")
			require.NoError(t, err)
		}
		got := make([]byte, len(turn.Prints))
		n, _ := io.ReadFull(out, got)
		require.Equal(t, turn.Prints, string(got[:n]), "after the line %q", turn.Line)
	}
	rest, _ := io.ReadAll(out)
	require.Empty(t, string(rest))
	require.NoError(t, ctx.Err(), "the step went on waiting for input")
}

// A feeder gives a step a line only when it has used up the last, and notes what it writes in between.
type feeder struct {
	turns, seen []Turn
	line        strings.Reader
}

func (f *feeder) Read(p []byte) (int, error) {
	if f.line.Len() == 0 {
		line := EndOfInput
		if len(f.seen) < len(f.turns) {
			line = f.turns[len(f.seen)].Line
		}
		if f.seen = append(f.seen, Turn{Line: line}); line != EndOfInput {
			f.line.Reset(line + "\n")
		}
	}
	return f.line.Read(p)
}

func (f *feeder) Write(p []byte) (int, error) {
	if len(f.seen) == 0 {
		f.seen = []Turn{{}} // printed before any line, which no turn expects
	}
	f.seen[len(f.seen)-1].Prints += string(p)
	return len(p), nil
}
