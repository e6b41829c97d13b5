//go:build !js

package driver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"example.com/vareffect/shared/internal/terminal"
	"example.com/vareffect/shared/source"
)

// handle starts the REPL if a person is at both ends. If only the input is a
// terminal, prompts would end up in a file or a pipe.
func handle(o *options, stdin io.Reader, stdout, stderr io.Writer) error {
	in, out := asTerminal(stdin), asTerminal(stdout)
	if in == nil || out == nil || o.file != "" || o.hasText {
		return batch(o, stdin, stdout)
	}
	return repl(o, in, out, stderr)
}

func asTerminal[Stream any](stream Stream) *os.File {
	if f, ok := any(stream).(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		return f
	}
	return nil
}

// repl handles programs until Ctrl-D. An error costs only the program that has it.
func repl(o *options, in, out *os.File, stderr io.Writer) error {
	t, err := terminal.Open(in, out)
	if err != nil {
		return cannot("use", "the terminal", err)
	}
	defer t.Close()
	if asTerminal(stderr) != nil {
		stderr = t
	}
	fmt.Fprintf(t, "%s: end a program with ;; and Enter. Ctrl-C abandons it; Ctrl-D quits.\n", o.step.Name)

	s := newSession(o, t)
	s.inREPL = true
	reader := s.read("<stdin>", func() (string, error) {
		s.out.flush()
		if s.Scanner.Idle() {
			return t.ReadLine("> ")
		}
		return t.ReadLine("| ")
	})
	for !reader.Ended() {
		s.ctx = t.Context()
		found := false
		err := source.Catch(func() { found = s.program() })
		if err := source.Catch(s.out.flush); err != nil {
			return err
		}
		switch {
		case errors.Is(err, context.Canceled):
			s.Scanner.DiscardLine()
			t.Interrupted()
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
