package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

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
	adjustments sheet.Adjustments
	assigned    map[roster.Student][]report.Adjustment
	earlier     []report.Grade // what the folder holds
	grades      []report.Grade // what it is to hold; those of this run have no results until they are added
	places      []int          // where in grades those go, in the order that they come
	folder      *report.Folder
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
		if b.adjustments, err = sheet.ReadAdjustments(b.adjustName); err != nil {
			return nil, fmt.Errorf("%s: %w", b.adjustName, err)
		}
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

func (b *book) users() map[string]string {
	if b.sheet == nil {
		return nil
	}
	return b.sheet.Users()
}

// expect gives each student of the submissions a place, and checks the sheet and the adjustments against them all.
func (b *book) expect(submissions []*roster.Submission) error {
	if b.update {
		b.grades = slices.Clone(b.earlier)
	}
	for _, s := range submissions {
		if err := b.identify(s); err != nil {
			return err
		}
		for j := range max(1, len(s.Students)) {
			g := report.Grade{Submission: s.Label}
			if s.Students != nil {
				g.Student = &s.Students[j]
			}
			if err := b.place(g); err != nil {
				return err
			}
		}
	}
	if b.sheet != nil {
		if err := b.sheet.Check(b.grades); err != nil {
			return fmt.Errorf("%s: %w", b.sheetName, err)
		}
	}
	assigned, remarks, err := b.adjustments.Assign(report.Students(b.grades), report.Students(b.earlier))
	if err != nil {
		return fmt.Errorf("%s: %w", b.adjustName, err)
	}
	b.assigned = assigned
	b.remark(b.adjustName, remarks)
	if b.out != "" {
		b.folder, err = report.NewFolder(b.out)
	}
	return err
}

// identify finds whose a single upload is that joins a class: by -id, or else by its own name.
func (b *book) identify(s *roster.Submission) error {
	switch {
	case !b.update:
		return nil
	case b.earlier[0].Student == nil && (s.Students != nil || b.id != ""):
		return fmt.Errorf("%s was graded without -class, so it has no IDs; update it without -class and -id", b.out)
	case b.earlier[0].Student == nil || s.Students != nil:
		return nil
	}
	key, known := report.Grade{Submission: s.Label}.Who().Name, [][]roster.Student{report.Students(b.earlier)}
	if b.id != "" {
		if key = b.id; b.sheet != nil {
			known = append(known, b.sheet.Students())
		}
	}
	for _, students := range known {
		if i, err := roster.Find(students, key); err != nil {
			return fmt.Errorf("%w; say which with -id", err)
		} else if i >= 0 {
			s.Students = students[i : i+1]
			return nil
		}
	}
	if b.id == "" {
		return fmt.Errorf("nobody in %s is called %s; say whose it is with -id", b.out, key)
	}
	s.Students = []roster.Student{{ID: b.id, Layout: roster.Plain}}
	return nil
}

// place keeps a row for a grade: in an update, that of the student's earlier one.
func (b *book) place(g report.Grade) error {
	at := len(b.grades)
	for i, old := range b.grades {
		switch {
		case !b.update || !old.Who().Is(g.Who()) || g.Student == nil && old.Submission != g.Submission:
		case at < i || slices.Contains(b.places, i):
			return fmt.Errorf("%s would have two grades, and an update keeps one for each student", g.Who())
		default:
			at = i
		}
	}
	if b.places = append(b.places, at); at == len(b.grades) {
		b.grades = append(b.grades, g)
	}
	b.grades[at] = g
	return nil
}

func (b *book) adjusted(g report.Grade) report.Grade {
	if g.Adjustments = nil; b.adjustments != nil {
		g.Adjustments = append([]report.Adjustment{}, b.assigned[g.Who()]...)
	}
	return g
}

// add takes the next grade. An update writes nothing yet, so that one that is interrupted leaves the class whole.
func (b *book) add(g report.Grade) error {
	at := b.places[0]
	b.places, b.grades[at] = b.places[1:], g
	switch {
	case b.folder == nil:
	case !b.update:
		return b.folder.Add(b.adjusted(g))
	case at < len(b.earlier):
		b.remark(b.out, []string{fmt.Sprintf("%s had %s, and now has %s", g.Who(), display.OutOf(b.earlier[at].Total()), display.OutOf(b.adjusted(g).Total()))})
	default:
		b.remark(b.out, []string{fmt.Sprintf("%s is new, with %s", g.Who(), display.OutOf(b.adjusted(g).Total()))})
	}
	return nil
}

// finish writes what needs the whole class.
func (b *book) finish() error {
	if b.folder == nil {
		return nil
	}
	for i, g := range b.grades {
		if b.grades[i] = b.adjusted(g); b.update {
			if err := b.folder.Add(b.grades[i]); err != nil {
				return err
			}
		}
	}
	for _, old := range b.earlier {
		if !b.update && !slices.ContainsFunc(b.grades, func(g report.Grade) bool { return g.Submission == old.Submission }) {
			b.remark(b.out, []string{"no longer has the grade of " + old.Title() + "; if that should count, add it again with -update"})
		}
	}
	if err := b.folder.Finish(); err != nil || b.sheet == nil {
		return err
	}
	filled, remarks, err := b.sheet.Fill(b.grades)
	if err == nil {
		_, err = b.folder.Write(report.Upload, filled)
		b.remark(filepath.Join(b.out, report.Upload), remarks)
	}
	return err
}

func (b *book) close() {
	if b.folder == nil {
		return
	}
	if saved := b.folder.Saved(); saved != "" {
		b.remark(b.out, []string{"the files that this run replaced are in " + saved})
		if _, err := os.Stat(filepath.Join(saved, report.Upload)); err == nil && b.sheet == nil {
			b.remark(b.out, []string{"so is " + report.Upload + ", which is out of date; -update -sheet FILE writes it again"})
		}
	}
	b.folder.Close()
}
