package main

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/report"
	"example.com/vareffect/shared/cmd/course/internal/roster"
	"example.com/vareffect/shared/cmd/course/internal/upload"
)

func init() {
	register(command{
		name: "grade", audience: instructors, run: (*tool).grade,
		arguments: "[-only LIST] [-out DIR] [flags] SUBMISSION... | -class DOWNLOAD",
		summary:   "run this copy's tests on students' folders or zips",
		details: `
Runs this copy's tests on the exercises in each SUBMISSION, a student's directory or zip.

  -class        the argument is a whole class, zipped or not: a download from Canvas,
                Moodle or Gradescope, or a folder or a zip for each student
  -out DIR      also write gradebook.csv, and a feedback file for each student
  -format F     table (the default), csv or gradescope` + selectionHelp,
	})
}

const selectionHelp = `
  -only LIST    only these steps, stages or exercises, as in 3,dynamic
  -through N    only the steps up to N. A stage counts only if this or -only names it
  -timeout 30s  the time for one exercise's tests`

// selectionFlags defines -through and -only, and returns a function that gives the exercises to grade.
func (t *tool) selectionFlags() func() ([]*catalog.Exercise, error) {
	through := t.throughFlag()
	var only []string
	t.flags.Func("only", "", func(list string) error {
		for name := range strings.SplitSeq(list, ",") {
			only = append(only, strings.TrimSpace(name))
		}
		return nil
	})
	return func() (exercises []*catalog.Exercise, err error) {
		if only != nil {
			exercises, err = t.course.Select(only...)
		} else if exercises, err = t.course.Exercises(); !through.IsStage() {
			exercises = slices.DeleteFunc(exercises, func(e *catalog.Exercise) bool { return e.Step.IsStage() })
		}
		if err == nil && len(exercises) == 0 {
			err = errors.New("there are no exercises to grade")
		}
		return exercises, err
	}
}

// grade runs this course's tests on the exercises of each submission.
func (t *tool) grade(args []string) error {
	selected := t.selectionFlags()
	timeout := t.timeoutFlag()
	format := t.flags.String("format", "table", "")
	class := t.flags.Bool("class", false, "")
	out := t.flags.String("out", "", "")
	names, err := t.operands(args, 1, math.MaxInt, "at least one SUBMISSION")
	switch {
	case err != nil:
		return err
	case report.Formats[*format] == nil:
		return usage("there is no format %q; the formats are table, csv and gradescope", *format)
	case *format == "gradescope" && (len(names) > 1 || *class):
		return usage("-format gradescope takes one SUBMISSION, since a results.json is one student's")
	}
	exercises, err := selected()
	if err != nil {
		return err
	}

	var submissions []*roster.Submission
	for _, name := range names { // all now, and not after an hour of grading
		if !*class {
			entries, err := upload.Submission(name)
			if err != nil {
				return fmt.Errorf("a submission must be a directory or a zip: %w", err)
			}
			submissions = append(submissions, &roster.Submission{Label: filepath.Clean(name), Entries: entries})
			continue
		}
		entries, done, err := upload.Download(name)
		if err != nil {
			return err
		}
		defer done()
		found, remarks, err := roster.Survey(entries)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		t.remark(name, remarks)
		submissions = append(submissions, found...)
	}

	first := true
	record := func(g report.Grade) error {
		report.Formats[*format](t.stdout, g, first)
		first = false
		return nil
	}
	if *out == "" {
		return t.gradeAll(submissions, exercises, *timeout, record)
	}
	folder, err := report.NewFolder(*out)
	if err != nil {
		return err
	}
	defer folder.Close()
	err = t.gradeAll(submissions, exercises, *timeout, func(g report.Grade) error { return errors.Join(record(g), folder.Add(g)) })
	if folder.Saved() != "" {
		t.remark(*out, []string{"the files that this run replaced are in " + folder.Saved()})
	}
	return err
}

func (t *tool) remark(subject string, remarks []string) {
	for _, remark := range remarks {
		fmt.Fprintln(t.stderr, display.Cell(subject+": "+remark))
	}
}
