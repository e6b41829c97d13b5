package main

import (
	"os"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/student/timing"
	"example.com/vareffect/shared/source"
)

func init() {
	register(command{
		name: "compare", audience: students, run: (*tool).compare,
		arguments: "[-steps 2,3] FILE",
		summary:   "what each step prints after each line of FILE",
		details: `
Shows what each step prints after each line of FILE. Compilers get -run.

  -steps LIST  steps or stages, such as 3,8,capstone; by default the numbered steps`,
	})
}

// compare prints a row for each line of a program, and a column for each step.
func (t *tool) compare(args []string) error {
	steps := slices.DeleteFunc(slices.Clone(t.course.Steps), catalog.Step.IsStage)
	t.flags.Func("steps", "", func(list string) error {
		steps = nil
		for name := range strings.SplitSeq(list, ",") {
			s, err := t.course.Step(strings.TrimSpace(name))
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
	table, err := timing.Run(t.ctx, t.course, steps, lines)
	if err == nil {
		t.print(table.Lines(t.screen()))
	}
	return err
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
