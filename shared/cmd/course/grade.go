package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/instructor/backup"
	"example.com/vareffect/shared/cmd/course/internal/trial"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/instructor/report"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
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
  -layout L     how to read names that are in doubt: folders, canvas or canvas-groups
  -out DIR      also write gradebook.csv, and a feedback file for each student
  -sheet FILE   fill in Canvas's gradebook or Moodle's worksheet, as DIR/upload.csv
  -column TITLE the assignment's column, if the sheet leaves that in doubt
  -adjust FILE  change scores: a CSV file with the columns id, points or set_score, and reason
  -update       keep the grades that are in DIR, and add or replace those of any SUBMISSION
  -id ID        with -update, whose the one SUBMISSION is
  -format F     table (the default), csv or gradescope` + selectionHelp,
	})
}

const selectionHelp = `
  -only LIST    only these steps, stages or exercises, as in 3,dynamic
  -through N    only the steps up to N. A stage counts only if this or -only names it
  -timeout 30s  the time for one exercise's tests, as under go test`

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
	layout := t.flags.String("layout", "", "")
	b := t.bookFlags()
	names, err := t.operands(args, 0, math.MaxInt, "")
	switch {
	case err != nil:
		return err
	case len(names) == 0 && !b.update:
		return usage("grade takes at least one SUBMISSION")
	case report.Formats[*format] == nil:
		return usage("there is no format %q; the formats are table, csv and gradescope", *format)
	case *format == "gradescope" && (len(names) != 1 || *class):
		return usage("-format gradescope takes one SUBMISSION, since a results.json is one student's")
	case *layout != "" && (!*class || !slices.Contains(roster.Choices, *layout)):
		return usage("-layout goes with -class, and is one of %s", strings.Join(roster.Choices, ", "))
	case b.id != "" && (!b.update || len(names) != 1 || *class):
		return usage("-id goes with -update and one SUBMISSION, and not with -class")
	}
	exercises, err := selected()
	if err != nil {
		return err
	}
	if exercises, err = b.open(exercises); err != nil {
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
		found, remarks, err := roster.Survey(entries, roster.Known{Layout: *layout, Users: b.sheet.Users()})
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		t.remark(name, remarks...)
		submissions = append(submissions, found...)
	}
	if err := b.expect(submissions, *class && !b.update && b.isFor(exercises)); err != nil {
		return err
	}
	if b.out != "" {
		made := os.MkdirAll(b.out, 0o777)
		if b.folder, err = backup.Open(b.out); err != nil {
			return cmp.Or(made, err)
		}
		defer b.folder.Close()
	}
	first := true
	err = t.gradeAll(b.jobs, exercises, *timeout, func(work *trial.Work, results []trial.Result) {
		for _, g := range b.add(work, results) {
			report.Formats[*format](t.stdout, g, first)
			first = false
		}
	})
	return cmp.Or(err, b.finish())
}

func (t *tool) remark(subject string, remarks ...string) {
	for _, remark := range remarks {
		fmt.Fprintln(t.stderr, display.Cell(subject+": "+remark))
	}
}
