// Course compares the steps, hands out the exercises and grades them.
// It builds and runs the steps, and imports none. Run it as "go tool course".
//
// Each command has a file here, with its flags and its help. The work is done in the packages under internal.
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

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
)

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
	_, isUnknown := errors.AsType[catalog.NameError](err)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(stdout, help(args))
		return 0
	case isUsage || isUnknown:
		fmt.Fprintf(stderr, "course: %s\n\n%s", display.Escape(err.Error()), help(args))
		return 2
	case ctx.Err() != nil:
		err = errors.New("interrupted")
	case err == nil && out.err == nil:
		return 0
	case err == nil:
		err = out.err
	}
	fmt.Fprintf(stderr, "course: %s\n", display.Escape(err.Error()))
	return 1
}

func dispatch(t *tool, dir string, args []string) (err error) {
	switch {
	case len(args) == 0:
		return usage("expected a command")
	case args[0] == "-h", args[0] == "-help", args[0] == "--help", args[0] == "help":
		return flag.ErrHelp
	case commands[args[0]].run == nil:
		return usage("there is no command %q", args[0])
	}
	if t.course, err = catalog.Find(dir); err != nil {
		return err
	}
	t.flags = flag.NewFlagSet(args[0], flag.ContinueOnError)
	t.flags.SetOutput(io.Discard)
	return commands[args[0]].run(t, args[1:])
}

// A checkedWriter remembers its first failure, so that a full disk cannot cut a report short unnoticed.
type checkedWriter struct {
	io.Writer
	err error
}

func (w *checkedWriter) Write(p []byte) (n int, err error) {
	if w.err == nil {
		n, w.err = w.Writer.Write(p)
	}
	return n, w.err
}
