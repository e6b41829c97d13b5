// Course compares the steps, hands out the exercises and grades them.
// It builds and runs the steps, and imports none. Run it as "go tool course".
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"example.com/vareffect/shared/internal/cli"
)

const help = `Usage: go tool course COMMAND [flags] [arguments]

For students:
  progress                   what is solved, and the next exercise with its hint
  compare [-steps 2,3] FILE  what each step prints after each line of FILE
  diff A B                   what step B adds to step A

For instructors:
  handout [-through N] DIR   make a copy without solutions and hidden tests
  grade [-format table|csv|gradescope] [-through N] [-timeout 30s] SUBMISSION...
                             run this copy's tests on each submission's exercises
`

// A tool is one invocation.
type tool struct {
	ctx            context.Context
	course         *course
	flags          *flag.FlagSet
	stdin          io.Reader
	stdout, stderr io.Writer
}

var commands = map[string]func(t *tool, args []string) error{
	"compare": (*tool).compare, "diff": (*tool).diff, "handout": (*tool).handout,
	"progress": (*tool).progress, "grade": (*tool).grade,
}

// A usageError is a mistake on the command line.
type usageError struct{ error }

func usage(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	// Tests run in process groups of their own, so it is up to us to stop them.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := run(ctx, ".", os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// run runs a command on the course that dir is in, and returns its exit status.
func run(ctx context.Context, dir string, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	out := &checkedWriter{Writer: stdout}
	err := dispatch(&tool{ctx: ctx, stdin: stdin, stdout: out, stderr: stderr}, dir, args)
	_, isUsage := errors.AsType[usageError](err)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(stdout, help)
		return 0
	case isUsage:
		fmt.Fprintf(stderr, "course: %s\n\n%s", escape(err.Error()), help)
		return 2
	case ctx.Err() != nil:
		err = errors.New("interrupted")
	case err == nil && out.err == nil:
		return 0
	case err == nil:
		err = out.err
	}
	fmt.Fprintf(stderr, "course: %s\n", escape(err.Error()))
	return 1
}

func dispatch(t *tool, dir string, args []string) (err error) {
	switch {
	case len(args) == 0:
		return usage("expected a command")
	case args[0] == "-h", args[0] == "-help", args[0] == "--help", args[0] == "help":
		return flag.ErrHelp
	case commands[args[0]] == nil:
		return usage("there is no command %q", args[0])
	}
	if t.course, err = findCourse(dir); err != nil {
		return err
	}
	t.flags = flag.NewFlagSet(args[0], flag.ContinueOnError)
	t.flags.SetOutput(io.Discard)
	return commands[args[0]](t, args[1:])
}

// operands parses the flags, and checks how many arguments are left.
func (t *tool) operands(args []string, least, most int, want string) ([]string, error) {
	operands, err := cli.Parse(t.flags, args)
	switch {
	case err == flag.ErrHelp:
		return nil, err
	case err != nil:
		return nil, usageError{err}
	case len(operands) < least || len(operands) > most:
		return nil, usage("%s takes %s", t.flags.Name(), want)
	}
	return operands, nil
}

// throughFlag defines -through, which leaves the later steps out of the course.
func (t *tool) throughFlag() {
	t.flags.Func("through", "", func(number string) error {
		last, err := t.course.step(number)
		if err == nil {
			t.course.dropAfter(last)
		}
		return err
	})
}
