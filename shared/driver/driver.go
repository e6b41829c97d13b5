// Package driver is the command line of every step: flags, input, the REPL,
// output and errors. A step gives it one function, which handles one program.
package driver

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/wasm"
)

// A Step describes a command.
type Step struct {
	Name     string
	Summary  string // completes "NAME ...", for -h
	Example  string // a program, for -h
	Flags    Flags
	Run      func(*Session) // parses one program and gives it a meaning
	Modes    []Mode
	Switches []Switch
	BackEnd  *BackEnd // nil if the step ends in Wasm
}

// Flags selects the flags that a step has besides -e and -echo.
type Flags int

// The optional flags.
const (
	Trace   Flags = 1 << iota // -trace
	Explain                   // -explain
	Compile                   // -o, -run and -step
)

// A Mode is a flag that replaces a step's Run.
type Mode struct {
	Flag, Help string
	Warning    string // for standard error, if any
	Run        func(*Session)
}

// A Switch is a flag of a step's own that goes with any other. See [Session.On].
type Switch struct{ Flag, Help string }

// A Session is what a step is given to handle a program. A write that fails
// abandons the program, so a step need not check its writes.
type Session struct {
	Scanner *scan.Scanner
	Out     io.Writer
	Trace   io.Writer // nil without -trace
	Explain io.Writer // nil without -explain
	// Show formats the value that -run prints. For "" it prints nothing, not even a line end.
	Show func(int32) string
	// Where, if set, lets a trap say which function it was in. It gives a
	// function's name where it is defined, or the zero Span.
	Where func(wasm.FuncIndex) source.Span
	// Heap, if set, lets the playground draw the objects in memory.
	Heap stepper.Heap

	options  *options
	file     string
	out      *output
	errs     io.Writer       // standard error, for the program that is run
	in       *bufio.Reader   // and its input
	ctx      context.Context // cancelled by Ctrl-C in the REPL
	inREPL   bool
	warnings []*source.Error // of the current program
}

// Runs reports whether Emit will run the module. If not, Show and Where go unused.
func (s *Session) Runs() bool { return s.options.execute }

// On reports whether the flag of one of the step's Switches was given.
func (s *Session) On(flag string) bool { return s.options.switches[flag] }

// File is what errors call the input: its file name, "<arg>" or "<stdin>".
func (s *Session) File() string { return s.file }

// input is the standard input of the program that is run.
func (s *Session) input() *bufio.Reader { return s.in }

// Poll abandons the program if the user has interrupted it. An evaluator
// that can run for long without printing calls it now and then.
func (s *Session) Poll() {
	if err := s.ctx.Err(); err != nil {
		source.Abort(err)
	}
}

// Run runs a step with the given arguments and streams, and returns its exit status.
func Run(step Step, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	return RunContext(context.Background(), step, args, stdin, stdout, stderr)
}

// RunContext is [Run], but abandons the program when ctx ends, even in the middle of -run. The REPL has Ctrl-C instead.
func RunContext(ctx context.Context, step Step, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	o, err := parseFlags(step, args, stdin)
	switch {
	case errors.Is(err, errHelp):
		_, err = io.WriteString(stdout, o.help())
	case err != nil:
		fmt.Fprintf(stderr, "%s: %s\nRun %s -h for help.\n", step.Name, source.Escape(err.Error()), step.Name)
		return 2
	default:
		if o.warning != "" {
			fmt.Fprintf(stderr, "%s: warning: %s\n", step.Name, o.warning)
		}
		o.ctx = ctx
		err = handle(o, stdin, stdout, stderr)
	}
	if status, ok := errors.AsType[exit](err); ok {
		return int(status)
	} else if err != nil {
		report(stderr, step, err)
		return 1
	}
	return 0
}

// batch handles every program of an input that is not a terminal, up to the first error.
func batch(o *options, stdin io.Reader, stdout, stderr io.Writer) error {
	name, in := "<stdin>", stdin
	var again func() source.Lines
	switch {
	case o.hasText:
		name, in = "<arg>", strings.NewReader(o.text)
	case o.file != "":
		f, err := os.Open(o.file)
		if err != nil {
			return cannot("read", o.file, err)
		}
		defer f.Close()
		name, in = o.file, f
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() { // a pipe can be read only once
			again = func() source.Lines { return source.Decode(io.NewSectionReader(f, 0, math.MaxInt64)) }
		}
	}
	s := newSession(o, stdout)
	s.errs = stderr
	lines := source.Decode(&input{in, name, s.out})
	if o.hasText || o.file != "" {
		s.read(name, lines).Again = again
		s.in = programInput(stdin)
	} else {
		s.readShared(name, lines)
	}
	err := source.Catch(func() {
		for s.program() {
		}
	})
	if flushErr := source.Catch(s.out.flush); err == nil {
		err = flushErr
	}
	return err
}

func newSession(o *options, stdout io.Writer) *Session {
	s := &Session{options: o, ctx: cmp.Or(o.ctx, context.Background()), errs: io.Discard, in: programInput(nil)}
	s.out = newOutput(stdout, s.Poll)
	s.Out = s.out
	if o.trace {
		s.Trace = s.out
	}
	if o.explain {
		s.Explain = s.out
	}
	return s
}

func (s *Session) read(name string, lines source.Lines) *source.Reader {
	reader := source.NewReader(name, lines)
	if s.options.echo {
		reader.Echo = s.out
	}
	s.file, s.Scanner = name, scan.New(reader)
	return reader
}

// readShared is read for a source that is also the input of its programs: each gets the lines that follow it.
func (s *Session) readShared(name string, lines source.Lines) {
	taken := false
	reader := s.read(name, func() (string, error) {
		if taken {
			return "", nil
		}
		return lines()
	})
	s.in = bufio.NewReader(&lineReader{next: func() (string, error) {
		line, err := lines()
		if taken = err == nil; taken {
			skipLine(reader) // so that later errors have the right numbers
			taken = false
		}
		return line, err
	}})
}

// skipLine counts a line without echoing it.
func skipLine(reader *source.Reader) {
	echo := reader.Echo
	reader.Echo = nil
	reader.Next()
	reader.Echo = echo
}

// program handles the next program, and reports whether there was one.
func (s *Session) program() bool {
	start, ok := s.Scanner.NextProgram()
	if !ok {
		return false
	}
	s.warnings = nil
	s.Show, s.Where = func(n int32) string { return fmt.Sprint(n) }, nil
	if err := source.Catch(func() { s.options.run(s) }); err != nil {
		// An error that is nowhere in particular is about the whole program.
		if e, ok := errors.AsType[*source.Error](err); ok && e.At == (source.Span{}) {
			e.At = start
		}
		source.Abort(err)
	}
	return true
}

func report(stderr io.Writer, step Step, err error) {
	if _, ok := errors.AsType[exit](err); ok {
		return
	}
	if _, positioned := errors.AsType[*source.Error](err); positioned {
		fmt.Fprintln(stderr, err)
	} else {
		fmt.Fprintf(stderr, "%s: %s\n", step.Name, source.Escape(err.Error()))
	}
	if t, ok := errors.AsType[*trap](err); ok {
		io.WriteString(stderr, t.place()+t.hint())
	}
}
