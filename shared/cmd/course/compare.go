package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"example.com/vareffect/shared/source"
)

const endOfInput = "[end of input]"

// compare prints a row for each line of a program, and a column for each step.
func (t *tool) compare(args []string) error {
	steps := t.course.steps
	t.flags.Func("steps", "", func(list string) error {
		steps = nil
		for name := range strings.SplitSeq(list, ",") {
			s, err := t.course.step(strings.TrimSpace(name))
			if err != nil {
				return err
			}
			steps = append(steps, s)
		}
		return nil
	})
	files, err := t.operands(args, 1, 1, "one FILE")
	if err != nil {
		return err
	}
	lines, err := t.readLines(files[0])
	if err != nil {
		return err
	}
	bin, err := os.MkdirTemp("", "course-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(bin)
	if err := t.course.build(t.ctx, bin, steps); err != nil {
		return err
	}

	rows := [][]string{{"input"}}
	for _, line := range lines {
		rows = append(rows, []string{line})
	}
	rows = append(rows, []string{endOfInput})
	for _, s := range steps {
		printed, err := t.printedAfter(filepath.Join(bin, s.dir), lines)
		if err != nil {
			return err
		}
		rows[0] = append(rows[0], "| "+s.dir)
		for i := range rows[1:] {
			text := "(not read)"
			if i < len(printed) {
				text = strings.Join(printed[i], ", ")
			}
			rows[1+i] = append(rows[1+i], "| "+text)
		}
	}
	printTable(t.stdout, rows)
	return nil
}

// readLines reads a program as the steps would.
func (t *tool) readLines(file string) (lines []string, err error) {
	in := t.stdin
	if file != "-" {
		f, err := os.Open(file)
		if err != nil {
			return nil, err
		}
		defer f.Close()
		in = f
	}
	reader := source.NewReader(file, source.Decode(in))
	err = source.Catch(func() {
		for line := reader.Next(); line != nil; line = reader.Next() {
			lines = append(lines, line.Text)
		}
	})
	return lines, err
}

var echoed = regexp.MustCompile(`^\[(\d+|end of input)\]`)

// printedAfter returns what a step prints after each read. A compiler is asked for the program's value.
func (t *tool) printedAfter(command string, lines []string) (printed [][]string, err error) {
	args := []string{"-echo"}
	if help, _ := exec.CommandContext(t.ctx, command, "-h").Output(); bytes.Contains(help, []byte("  -run\n")) {
		args = append(args, "-run")
	}
	cmd := exec.CommandContext(t.ctx, command, args...)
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
