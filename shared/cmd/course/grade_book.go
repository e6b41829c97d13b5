package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/instructor/backup"
	"example.com/vareffect/shared/cmd/course/internal/trial"

	"example.com/vareffect/shared/cmd/course/internal/display"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/instructor/report"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
	"example.com/vareffect/shared/cmd/course/internal/instructor/sheet"
)

// A book takes grades home: to the folder of -out, among those that are there, adjusted, and into the platform's sheet.
// All that can be wrong with the instructor's files is found by open and expect, before anything is graded or written.
type book struct {
	*tool
	out, sheetName, column, adjustName, id string
	update                                 bool

	sheet       *sheet.Sheet
	adjustments []sheet.Adjustment
	earlier     []report.Grade // what the folder holds
	grades      []report.Grade // what it is to hold; those of this run have no results until they are added
	jobs        []job
	added       int // how many of the jobs are done
	folder      *backup.Dir
}

// A job is an upload to grade.
type job struct {
	*roster.Submission
	kept   *trial.Work // if it is an earlier run's
	places []int       // of its students, in the book's grades
}

func (t *tool) bookFlags() *book {
	b := &book{tool: t}
	for name, value := range map[string]*string{"out": &b.out, "sheet": &b.sheetName, "column": &b.column, "adjust": &b.adjustName, "id": &b.id} {
		t.flags.StringVar(value, name, "", "")
	}
	t.flags.BoolVar(&b.update, "update", false, "")
	return b
}

// open reads the files that the flags name. It returns the exercises to grade, which for an update are the folder's.
func (b *book) open(selected []*catalog.Exercise) (exercises []*catalog.Exercise, err error) {
	switch {
	case b.out == "" && (b.update || b.sheetName != ""):
		return nil, usage("-sheet and -update need -out DIR")
	case b.column != "" && b.sheetName == "":
		return nil, usage("-column goes with -sheet")
	}
	for _, name := range []string{b.sheetName, b.adjustName} {
		if name != "" && b.out != "" && report.Overwrites(b.out, name) {
			return nil, fmt.Errorf("%s might be replaced by what grade writes there; move it or rename it", name)
		}
	}
	if b.sheetName != "" {
		if b.sheet, err = sheet.Read(b.sheetName, b.column); err != nil {
			return nil, fmt.Errorf("%s: %w", b.sheetName, err)
		}
	}
	if b.adjustName != "" {
		var remarks []string
		if b.adjustments, remarks, err = sheet.ReadAdjustments(b.adjustName); err != nil {
			return nil, fmt.Errorf("%s: %w", b.adjustName, err)
		}
		b.remark(b.adjustName, remarks...)
	}
	if b.out != "" {
		if b.earlier, err = report.Earlier(b.out); err != nil {
			return nil, err
		}
	}
	if b.adjustName == "" && slices.ContainsFunc(b.earlier, func(g report.Grade) bool { return len(g.Adjustments) > 0 }) {
		return nil, fmt.Errorf("the grades in %s are adjusted, and this would undo that. Give -adjust again; a file with only the header takes the adjustments away", b.out)
	}
	if !b.update {
		return selected, nil
	}
	return b.sameExercises(selected)
}

func (b *book) sameExercises(exercises []*catalog.Exercise) (_ []*catalog.Exercise, err error) {
	if b.earlier == nil {
		return nil, fmt.Errorf("%s has no stored grades to update; grade the class into it once without -update", b.out)
	}
	var ids, before, now []string
	for _, r := range b.earlier[0].Results {
		ids, before = append(ids, r.ID()), append(before, fmt.Sprintf("%s (%d points)", r.ID(), r.Points))
	}
	chosen := false
	b.flags.Visit(func(f *flag.Flag) { chosen = chosen || f.Name == "only" || f.Name == "through" })
	if !chosen {
		if exercises, err = b.course.Select(ids...); err != nil {
			return nil, err
		}
	}
	for _, e := range exercises {
		now = append(now, fmt.Sprintf("%s (%d points)", e.ID(), e.Points))
	}
	if !slices.Equal(before, now) {
		return nil, fmt.Errorf("the grades in %s are for %s, and not for %s", b.out, strings.Join(before, ", "), strings.Join(now, ", "))
	}
	return exercises, nil
}

// isFor reports whether the folder's grades are for these exercises, whatever their points were.
func (b *book) isFor(exercises []*catalog.Exercise) bool {
	return b.earlier != nil && slices.EqualFunc(b.earlier[0].Results, exercises, func(r trial.Result, e *catalog.Exercise) bool { return r.Dir == e.Dir })
}

// add takes the results of the next job, and returns its students' grades.
func (b *book) add(work *trial.Work, results []trial.Result) (grades []report.Grade) {
	for _, at := range b.jobs[b.added].places {
		g := &b.grades[at]
		if g.Notes, g.Results = work.Notes, results; g.Later != nil {
			g.Later = &report.Later{Replaces: g.Later.Replaces, Work: work}
		}
		grades = append(grades, *g)
	}
	b.added++
	return grades
}

// tell names every mark that is not what the folder had, or that is over the maximum.
func (b *book) tell() {
	for _, g := range b.grades {
		now := display.OutOf(g.Total())
		if i := slices.IndexFunc(b.earlier, g.Is); i < 0 && b.earlier != nil {
			b.remark(b.out, fmt.Sprintf("%s is new, with %s", g.Who(), now))
		} else if i >= 0 && (display.OutOf(b.earlier[i].Total()) != now || b.update && b.earlier[i].Digest != g.Digest) {
			b.remark(b.out, fmt.Sprintf("%s had %s, and now has %s", g.Who(), display.OutOf(b.earlier[i].Total()), now))
		}
		if score, points := g.Total(); display.Round(score) > points {
			b.remark(b.adjustName, fmt.Sprintf("%s has %s, which is over the maximum; set_score gives a score in place of the tests'", g.Who(), now))
		}
	}
	for _, old := range b.earlier {
		if !slices.ContainsFunc(b.grades, old.Is) {
			b.remark(b.out, fmt.Sprintf("no longer has the grade of %s, %s; if that should count, add it again with -update", old.Title(), display.OutOf(old.Total())))
		}
	}
}

// finish writes the folder. A run that was cut short keeps what it has, unless that would replace a whole class.
func (b *book) finish() (err error) {
	var filled []byte
	if b.added < len(b.jobs) {
		if b.added == 0 || b.earlier != nil {
			return nil
		}
		b.grades = slices.DeleteFunc(b.grades, func(g report.Grade) bool { return g.Results == nil })
	} else if b.tell(); b.sheet != nil {
		var remarks []string
		if filled, remarks, err = b.sheet.Fill(b.grades); err != nil {
			return err
		}
		b.remark(filepath.Join(b.out, report.Upload), remarks...)
	}
	if b.folder == nil {
		return nil
	}
	err = report.Save(b.folder, b.grades, filled)
	if saved := b.folder.Saved(); saved != "" {
		b.remark(b.out, "the files that this run replaced are in "+saved)
		if _, err := os.Stat(filepath.Join(saved, report.Upload)); err == nil && b.sheet == nil {
			b.remark(b.out, "so is "+report.Upload+", which is out of date; -update -sheet FILE writes it again")
		}
	}
	return err
}
