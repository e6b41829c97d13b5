// Package timing shows when each step prints what, as it reads a program.
package timing

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
)

const endOfInput = "[end of input]"

// Print writes a row for each line of a program, and a column for each step.
func Print(ctx context.Context, w io.Writer, c *catalog.Course, steps []catalog.Step, lines []string) error {
	bin, err := os.MkdirTemp("", "course-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(bin)
	if err := c.Build(ctx, bin, steps); err != nil {
		return err
	}

	rows := [][]string{{"input"}}
	for _, line := range lines {
		rows = append(rows, []string{line})
	}
	rows = append(rows, []string{endOfInput})
	for _, s := range steps {
		printed, err := printedAfter(ctx, filepath.Join(bin, path.Base(s.Dir)), lines)
		if err != nil {
			return err
		}
		rows[0] = append(rows[0], "| "+s.Dir)
		for i := range rows[1:] {
			text := "(not read)"
			if i < len(printed) {
				text = strings.Join(printed[i], ", ")
			}
			rows[1+i] = append(rows[1+i], "| "+text)
		}
	}
	display.Table(w, rows)
	return nil
}

var echoed = regexp.MustCompile(`^\[(\d+|end of input)\]`)

// printedAfter returns what a step prints after each read. A compiler is asked for the program's value.
func printedAfter(ctx context.Context, command string, lines []string) (printed [][]string, err error) {
	args := []string{"-echo"}
	if help, _ := exec.CommandContext(ctx, command, "-h").Output(); bytes.Contains(help, []byte("  -run\n")) {
		args = append(args, "-run")
	}
	cmd := exec.CommandContext(ctx, command, args...)
	var input bytes.Buffer
	for _, line := range lines {
		io.WriteString(&input, line+"\n")
	}
	cmd.Stdin = &input
	out, err := cmd.CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() != 1) {
		return nil, fmt.Errorf("%s: %w\n%s", filepath.Base(command), err, out)
	}
	for line := range strings.Lines(string(out)) {
		message, isError := strings.CutPrefix(strings.TrimSpace(line), "<stdin>:")
		if echoed.MatchString(line) {
			printed = append(printed, nil)
		} else if last := len(printed) - 1; last >= 0 {
			printed[last] = append(printed[last], message)
		}
		if isError {
			break // the table has the line that the error goes on to quote
		}
	}
	return printed, nil
}
