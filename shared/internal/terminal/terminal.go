// Package terminal is the REPL's line editor: golang.org/x/term, with Ctrl-C
// told apart from Ctrl-D, lines of any length, and pastes that can be discarded.
package terminal

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"
)

// A Terminal is a terminal in raw mode.
type Terminal struct {
	out     *os.File
	keys    *keyboard
	editor  *term.Terminal
	restore func()
	signals chan os.Signal
}

// Open takes over the terminal until Close, or until a signal ends the process.
func Open(in, out *os.File) (*Terminal, error) {
	state, err := term.MakeRaw(int(in.Fd()))
	if err != nil {
		return nil, err
	}
	t := &Terminal{out: out, keys: newKeyboard(in), signals: make(chan os.Signal, 1)}
	t.restore = func() {
		io.WriteString(out, "\x1b[?2004l") // stop marking pastes
		term.Restore(int(in.Fd()), state)
	}
	signal.Notify(t.signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	go func() {
		if sig, ok := <-t.signals; ok {
			t.restore()
			os.Exit(128 + int(sig.(syscall.Signal)))
		}
	}()
	t.newEditor()
	t.editor.SetBracketedPasteMode(true)
	return t, nil
}

// Close gives the terminal back as it was.
func (t *Terminal) Close() {
	t.restore()
	signal.Stop(t.signals)
	close(t.signals)
}

// newEditor is the only way to make x/term forget a half-typed line.
func (t *Terminal) newEditor() {
	old := t.editor
	t.editor = term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{t.keys, t.out}, "")
	if old != nil {
		t.editor.History = old.History
	}
}

// ReadLine lets the user edit a line. It returns io.EOF for Ctrl-D, and
// context.Canceled for Ctrl-C.
func (t *Terminal) ReadLine(prompt string) (string, error) {
	if width, height, err := term.GetSize(int(t.out.Fd())); err == nil && width > 0 {
		t.editor.SetSize(width, height)
	}
	t.editor.SetPrompt(prompt)
	line, err := t.editor.ReadLine()
	switch {
	case err == nil, errors.Is(err, term.ErrPasteIndicator):
		return line + "\n", nil
	case err == io.EOF:
		io.WriteString(t, "\n")
	}
	return "", err
}

// Write prints text, with the line ends that raw mode needs.
func (t *Terminal) Write(p []byte) (int, error) {
	if _, err := t.out.Write(bytes.ReplaceAll(p, []byte("\n"), []byte("\r\n"))); err != nil {
		return 0, err
	}
	return len(p), nil
}

// Context returns a context that the next Ctrl-C cancels, even while no line is being read.
func (t *Terminal) Context() context.Context { return t.keys.context() }

// Interrupted acknowledges a Ctrl-C, and forgets what was typed before it.
func (t *Terminal) Interrupted() {
	t.keys.discardThroughInterrupt()
	t.newEditor()
	io.WriteString(t, "^C\n")
}

// DiscardPaste forgets the rest of the paste that is being read, if any.
func (t *Terminal) DiscardPaste() { t.keys.discardPaste() }
