package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/report"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

func init() {
	register(command{
		name: "grade", audience: instructors, run: (*tool).grade,
		arguments: "[-format table|csv|gradescope] [-through N] [-timeout 30s] SUBMISSION...",
		summary:   "run this copy's tests on each submission's exercises",
	})
}

// grade runs this course's tests on the exercises of each submission.
func (t *tool) grade(args []string) error {
	through := t.throughFlag()
	timeout := t.timeoutFlag()
	format := t.flags.String("format", "table", "")
	submissions, err := t.operands(args, 1, math.MaxInt, "at least one SUBMISSION")
	switch {
	case err != nil:
		return err
	case report.Formats[*format] == nil:
		return usage("there is no format %q; the formats are table, csv and gradescope", *format)
	case *format == "gradescope" && len(submissions) > 1:
		return usage("-format gradescope takes one SUBMISSION, since a results.json is one student's")
	}
	for _, dir := range submissions { // now, and not after an hour of grading
		if _, err := os.ReadDir(dir); err != nil {
			return fmt.Errorf("a submission must be a directory: %w", err)
		}
	}
	exercises, err := t.course.Exercises()
	if err != nil {
		return err
	}
	if !through.IsStage() { // the stages' exercises count only when asked for
		exercises = slices.DeleteFunc(exercises, func(e *catalog.Exercise) bool { return e.Step.IsStage() })
	}
	grader, err := trial.NewGrader(t.ctx, t.course, exercises, *timeout)
	if err != nil {
		return err
	}
	defer grader.Close()
	for i, dir := range submissions {
		if len(submissions) > 1 {
			fmt.Fprintf(t.stderr, "[%d/%d] %s\n", i+1, len(submissions), display.Cell(dir))
		}
		results, err := grader.Grade(t.ctx, dir)
		if err != nil {
			return err
		}
		report.Formats[*format](t.stdout, filepath.Clean(dir), results, i == 0)
	}
	return nil
}
