package main

import (
	"flag"
	"os"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/student/launch"
)

func init() {
	register(command{
		name: "run", audience: students, run: (*tool).runExercise,
		arguments: "EXERCISE [flags] [FILE]",
		summary:   "run your solution as a step, REPL included",
		details: `
Runs your solution as the step that its tests use. Without FILE or -e TEXT it
reads standard input; on a terminal it is a REPL.
"go tool course run EXERCISE -h" lists the flags.`,
	})
}

// runExercise gives this process's streams and exit status over to a student's solution.
func (t *tool) runExercise(args []string) error {
	switch {
	case len(args) > 0 && slices.Contains([]string{"-h", "-help", "--help"}, args[0]):
		return flag.ErrHelp
	case len(args) == 0 || strings.HasPrefix(args[0], "-"):
		return usage("run takes an EXERCISE, and then its flags")
	}
	e, name, err := t.exercise(args[0])
	if err != nil {
		return err
	}
	program, err := launch.Build(t.ctx, t.course, e, "go tool course run "+name)
	if err != nil {
		return err
	}
	status, err := launch.Run(program, args[1:], t.stdin, t.rawStdout(), t.stderr)
	if err == nil {
		os.Exit(status) // the step has had its say, about Ctrl-C too
	}
	return err
}
