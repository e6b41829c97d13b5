// Package terminal is the REPL's line editor.
//
// It is our own because the REPL needs three things at once: the width of each
// character, which x/term ignores; the terminal's marks around a paste, which
// peterh/liner and chzyer/readline do not ask for; and Ctrl-C between lines.
package terminal

import (
	"bytes"
	"context"
	"io"
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"

	"golang.org/x/term"
)

const (
	markPastes  = "\x1b[?2004h"
	plainPastes = "\x1b[?2004l"
)

// A Terminal is a terminal in raw mode.
type Terminal struct {
	in, out      *os.File
	keys         *keyboard
	line         line
	signals      chan os.Signal
	resetConsole func()

	mu          sync.Mutex // signals arrive at any time
	screen      screen
	cooked, raw *term.State
	closed      bool
	unfinished  []byte // the start of a line that was written without its end
	apart       bool   // by the writer that Apart gives
}

// Open takes over the terminal until Close, or until a signal ends the process.
func Open(in, out *os.File) (*Terminal, error) {
	cooked, err := term.GetState(int(in.Fd()))
	if err != nil {
		return nil, err
	}
	t := &Terminal{in: in, out: out, cooked: cooked, keys: newKeyboard(), signals: make(chan os.Signal, 8)}
	var understood bool
	t.resetConsole, understood = enableEscapes(out)
	t.screen.dumb = !understood || os.Getenv("TERM") == "dumb"
	if err := t.takeOver(); err != nil {
		t.resetConsole()
		return nil, err
	}
	signal.Notify(t.signals, slices.Concat(fatalSignals, redrawSignals)...)
	go t.watch()
	go t.keys.listen(in, t.suspend)
	return t, nil
}

var fatalSignals = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT}

func (t *Terminal) watch() {
	for sig := range t.signals {
		if slices.Contains(fatalSignals, sig) {
			t.restore()
			os.Exit(128 + int(sig.(syscall.Signal)))
		}
		t.mu.Lock()
		t.takeOver()
		t.mu.Unlock()
	}
}

// takeOver catches up with whatever has happened to the terminal: another
// size, or a shell that had it while we were stopped.
func (t *Terminal) takeOver() error {
	fd := int(t.in.Fd())
	now, err := term.GetState(fd)
	if err != nil || t.closed {
		return err
	}
	if t.raw != nil && *now == *t.raw {
		t.send(t.screen.resize(t.size()))
		return nil
	}
	if _, err := term.MakeRaw(fd); err != nil {
		return err
	}
	t.sendCode(markPastes)
	t.screen.width, t.screen.height = t.size()
	if t.screen.text != nil {
		t.send("\r" + t.screen.draw())
	}
	t.raw, err = term.GetState(fd)
	return err
}

func (t *Terminal) giveBack() {
	t.sendCode(plainPastes)
	term.Restore(int(t.in.Fd()), t.cooked)
}

func (t *Terminal) restore() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.closed = true
	t.giveBack()
	t.resetConsole()
}

// Close gives the terminal back as it was.
func (t *Terminal) Close() {
	t.restore()
	signal.Stop(t.signals)
	close(t.signals)
}

func (t *Terminal) size() (width, height int) {
	width, height, err := term.GetSize(int(t.out.Fd()))
	if err != nil || width < 2 || height < 1 {
		return 80, 24
	}
	return width, height
}

// send leaves it to the next Write to report a terminal that has gone.
func (t *Terminal) send(text string) {
	if text != "" {
		io.WriteString(t.out, text)
	}
}

func (t *Terminal) sendCode(code string) {
	if !t.screen.dumb {
		t.send(code)
	}
}

// ReadLine lets the user edit a line, on a row of its own. It returns io.EOF
// for Ctrl-D, and context.Canceled for Ctrl-C.
func (t *Terminal) ReadLine(prompt string) (string, error) {
	t.mu.Lock()
	t.finishLine()
	t.mu.Unlock()
	return t.edit(prompt)
}

// ReadAnswer is ReadLine with the unfinished line of output as its prompt, if that can be redrawn.
func (t *Terminal) ReadAnswer() (string, error) {
	t.mu.Lock()
	prompt := string(t.unfinished)
	if len(prompt) > longestPrompt || !t.screen.adopt([]rune(prompt)) {
		prompt = ""
		t.finishLine()
	}
	t.unfinished = nil
	t.mu.Unlock()
	return t.edit(prompt)
}

const longestPrompt = 1000 // bytes

func (t *Terminal) finishLine() {
	if len(t.unfinished) > 0 {
		t.send("\r\n")
	}
	t.unfinished = nil
}

func (t *Terminal) edit(prompt string) (string, error) {
	t.line.reset()
	for {
		t.show(prompt)
		text, command, err := t.keys.next()
		if command == deleteOrEnd && len(t.line.text) == 0 {
			err = io.EOF
		}
		switch {
		case err == context.Canceled:
			t.leave("")
			return "", err
		case err != nil:
			t.leave("\r\n")
			return "", err
		case command == enter:
			t.leave("\r\n")
			line := string(t.line.text)
			t.line.remember(line)
			return line + "\n", nil
		case command == clearScreen:
			t.clear()
		}
		t.line.insert(text)
		t.line.edit(command)
	}
}

func (t *Terminal) show(prompt string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.send(t.screen.resize(t.size())) // Windows has no signal for that
	text := append([]rune(prompt), t.line.text...)
	t.send(t.screen.show(text, len(text)-len(t.line.text)+t.line.cursor))
}

// leave moves past the line, which stays on the screen.
func (t *Terminal) leave(ending string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.send(t.screen.show(t.screen.text, len(t.screen.text)) + ending)
	t.screen.text, t.screen.cursor, t.screen.top = nil, 0, 0
}

func (t *Terminal) clear() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.sendCode("\x1b[H\x1b[2J" + t.screen.draw())
}

// Write prints text, with the line ends that raw mode needs.
func (t *Terminal) Write(p []byte) (int, error) { return t.write(p, false) }

// Apart returns a writer whose text never shares a line with that of Write.
func (t *Terminal) Apart() io.Writer { return apart{t} }

type apart struct{ t *Terminal }

func (a apart) Write(p []byte) (int, error) { return a.t.write(p, true) }

func (t *Terminal) write(p []byte, apart bool) (int, error) {
	t.mu.Lock()
	if apart != t.apart {
		t.finishLine()
	}
	start := bytes.LastIndexByte(p, '\n') + 1
	if t.apart = apart; start > 0 {
		t.unfinished = nil
	}
	if len(t.unfinished) <= longestPrompt {
		t.unfinished = append(t.unfinished, p[start:]...)
	}
	t.mu.Unlock()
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
	io.WriteString(t, "^C\n")
}

// DiscardPaste forgets the rest of the paste that is being read, if any.
func (t *Terminal) DiscardPaste() { t.keys.discardPaste() }
