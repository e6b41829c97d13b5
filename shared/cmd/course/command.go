package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/internal/cli"
)

// A command registers itself, from the file that has its name.
type command struct {
	name               string
	audience           string
	arguments, summary string // its line of help
	details            string // if any, what "COMMAND -h" adds, such as a line for each flag
	run                func(t *tool, args []string) error
}

const students, instructors = "students", "instructors"

var commands = map[string]command{}

func register(c command) { commands[c.name] = c }

// help lists every command, unless args start with one that has more to say for itself.
func help(args []string) string {
	if len(args) > 0 && commands[args[0]].details != "" {
		c := commands[args[0]]
		return fmt.Sprintf("Usage: go tool course %s %s\n\n%s\n", c.name, c.arguments, strings.Trim(c.details, "\n"))
	}
	const width = 25
	text := "Usage: go tool course COMMAND [flags] [arguments]\n"
	for _, audience := range []string{students, instructors} {
		text += "\nFor " + audience + ":\n"
		for _, name := range slices.Sorted(maps.Keys(commands)) {
			if c := commands[name]; c.audience == audience {
				synopsis := name + " " + c.arguments
				if len(synopsis) > width {
					text, synopsis = text+"  "+synopsis+"\n", ""
				}
				text += fmt.Sprintf("  %-*s  %s\n", width, synopsis, c.summary)
			}
		}
	}
	return text
}

// A tool is one invocation.
type tool struct {
	ctx            context.Context
	course         *catalog.Course
	flags          *flag.FlagSet
	stdin          io.Reader
	stdout, stderr io.Writer
}

// A usageError is a mistake on the command line.
type usageError struct{ error }

func usage(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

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
// It returns the step that the flag names, or else the zero one.
func (t *tool) throughFlag() *catalog.Step {
	last, whole := new(catalog.Step), t.course
	t.flags.Func("through", "", func(name string) (err error) {
		if *last, err = whole.Step(name); err == nil {
			t.course = whole.Through(*last)
		}
		return err
	})
	return last
}

// timeoutFlag defines -timeout, which is for the tests of one exercise.
func (t *tool) timeoutFlag() *time.Duration {
	timeout := 30 * time.Second
	t.flags.Func("timeout", "", func(text string) (err error) {
		if timeout, err = time.ParseDuration(text); err != nil || timeout <= 0 {
			return usage("expected a duration such as 30s")
		}
		return nil
	})
	return &timeout
}
