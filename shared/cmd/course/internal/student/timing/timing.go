// Package timing shows when each step prints what, as it reads a program.
package timing

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

const endOfInput, notRead = "[end of input]", "(not read)"

// Run gives the lines of a program to each step.
func Run(ctx context.Context, c *catalog.Course, steps []catalog.Step, lines []string) (Table, error) {
	t := Table{input: lines}
	bin, err := os.MkdirTemp("", "course-")
	if err != nil {
		return t, err
	}
	defer os.RemoveAll(bin)
	build := []string{"build", "-o", bin + string(filepath.Separator)}
	for _, s := range steps {
		build = append(build, "./"+s.Dir)
	}
	if out, err := c.Go(ctx, build...).CombinedOutput(); err != nil {
		return t, fmt.Errorf("go build: %w\n%s", err, out)
	}
	for _, s := range steps {
		printed, err := printedAfter(ctx, filepath.Join(bin, path.Base(s.Dir)), lines)
		if err != nil {
			return t, err
		}
		t.columns = append(t.columns, column{[]catalog.Step{s}, printed})
	}
	return t, nil
}

// printedAfter returns what a step prints after each read. A compiler is asked for the program's value.
func printedAfter(ctx context.Context, command string, lines []string) ([][]string, error) {
	args := []string{"-echo"}
	if help, _ := exec.CommandContext(ctx, command, "-h").Output(); bytes.Contains(help, []byte("  -run\n")) {
		args = append(args, "-run")
	}
	cmd := exec.CommandContext(ctx, command, args...)
	cmd.Stdin = strings.NewReader(strings.Join(append(slices.Clip(lines), ""), "\n"))
	out, err := cmd.CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() != 1) {
		return nil, fmt.Errorf("%s: %w\n%s", filepath.Base(command), err, out)
	}
	return split(string(out), "<stdin>"), nil
}

var (
	echoed  = regexp.MustCompile(`^\[(\d+|end of input)\]`)
	mistake = regexp.MustCompile(`(^|, )\d+:\d+: `)
)

// split cuts what a step printed for a file at each read that it echoed.
func split(transcript, file string) (printed [][]string) {
	for line := range strings.Lines(transcript) {
		message, isError := strings.CutPrefix(strings.TrimSpace(line), file+":")
		if echoed.MatchString(line) {
			printed = append(printed, nil)
		} else if last := len(printed) - 1; last >= 0 {
			printed[last] = append(printed[last], message)
		}
		if isError {
			break // the table has the line that the error goes on to quote
		}
	}
	return printed
}
