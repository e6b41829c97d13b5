//go:build !js

package driver

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"sync"

	"golang.org/x/term"

	"example.com/vareffect/shared/internal/terminal"
	"example.com/vareffect/shared/source"
)

// handle starts the REPL if a person is at both ends. If only the input is a
// terminal, prompts would end up in a file or a pipe.
func handle(o *options, stdin io.Reader, stdout, stderr io.Writer) error {
	if runtime.GOOS == "wasip1" { // it has no terminals, and this leaves their code out
		return batch(o, stdin, stdout, stderr)
	}
	in, out := asTerminal(stdin), asTerminal(stdout)
	if in == nil || out == nil || o.file != "" || o.hasText {
		return batch(o, stdin, stdout, stderr)
	}
	return repl(o, in, out, stderr)
}

func asTerminal[Stream any](stream Stream) *os.File {
	if f, ok := any(stream).(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		return f
	}
	return nil
}

// A console is the REPL's terminal. Ctrl-C cannot wait for a stage to look up
// from its work, so each program has a goroutine, which Ctrl-C leaves behind
// with its Session. That goroutine ends when it next polls, reads or writes.
type console struct {
	*terminal.Terminal
	stderr io.Writer
	inUse  sync.Mutex // by a Session that has not been left behind
	lines  int        // read so far
}

// repl handles programs until Ctrl-D. An error costs only the program that has it.
func repl(o *options, in, out *os.File, stderr io.Writer) error {
	t, err := terminal.Open(in, out)
	if err != nil {
		return cannot("use", "the terminal", err)
	}
	defer t.Close()
	if asTerminal(stderr) != nil {
		stderr = t.Apart()
	}
	fmt.Fprintf(t, "%s: end a program with ;; and Enter. Ctrl-C abandons it; Ctrl-D quits.\n", o.step.Name)

	c := &console{Terminal: t, stderr: stderr}
	for s, reader := c.session(o); !reader.Ended(); {
		found, err := c.program(s)
		if !errors.Is(err, context.Canceled) {
			if failed := source.Catch(s.out.flush); errors.Is(failed, context.Canceled) {
				err = failed
			} else if failed != nil {
				return failed
			}
		}
		switch {
		case errors.Is(err, context.Canceled):
			c.inUse.Lock()
			t.Interrupted()
			c.inUse.Unlock()
			s, reader = c.session(o)
		case err != nil:
			s.Scanner.DiscardLine()
			t.DiscardPaste()
			report(stderr, o.step, err)
		case found && o.outFile != "":
			fmt.Fprintf(t, "Wrote %s.\n", source.Escape(o.outFile))
			return nil
		}
	}
	return nil
}

// session starts a Session whose lines are numbered on from those already read.
func (c *console) session(o *options) (*Session, *source.Reader) {
	var s *Session
	s = newSession(o, writer(func(p []byte) (int, error) {
		defer c.use(s)()
		return c.Write(p)
	}))
	s.errs = writer(func(p []byte) (n int, err error) {
		aborted := source.Catch(func() {
			defer c.use(s)()
			n, err = c.stderr.Write(p)
		})
		return n, cmp.Or(aborted, err)
	})
	s.inREPL = true
	next := func() (string, error) { return "", nil }
	reader := s.read("<stdin>", func() (string, error) { return next() })
	for range c.lines {
		skipLine(reader)
	}
	next = func() (string, error) { return c.readLine(s) }
	return s, reader
}

// use gives s the terminal until done is called, or abandons its program after Ctrl-C.
func (c *console) use(s *Session) (done func()) {
	c.inUse.Lock()
	if err := s.ctx.Err(); err != nil {
		c.inUse.Unlock()
		source.Abort(err)
	}
	return c.inUse.Unlock
}

func (c *console) readLine(s *Session) (string, error) {
	s.out.flush()
	defer c.use(s)()
	prompt := "| "
	if s.Scanner.Idle() {
		prompt = "> "
	}
	line, err := c.ReadLine(prompt)
	if err == nil {
		c.lines++
	}
	return line, err
}

// program is [Session.program], but returns as soon as Ctrl-C is typed.
func (c *console) program(s *Session) (found bool, err error) {
	s.ctx = c.Context()
	s.in = bufio.NewReader(&lineReader{next: func() (string, error) {
		defer c.use(s)()
		return c.ReadAnswer()
	}})
	var started bool
	result := make(chan error, 1)
	go func() {
		defer func() {
			if bug := recover(); bug != nil {
				c.Close() // or the stack trace lands on a raw terminal
				panic(bug)
			}
		}()
		result <- source.Catch(func() { started = s.program() })
	}()
	select {
	case err := <-result:
		return started, err
	case <-s.ctx.Done():
		return false, s.ctx.Err()
	}
}
