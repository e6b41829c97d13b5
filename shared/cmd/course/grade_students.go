package main

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/vareffect/shared/cmd/course/internal/instructor/report"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
	"example.com/vareffect/shared/cmd/course/internal/instructor/sheet"
	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
)

// This file decides whose each upload and each adjustment is, and which upload counts.

// expect gives each student of the submissions a place, and checks the sheet and the adjustments against them all.
func (b *book) expect(submissions []*roster.Submission, regrade bool) error {
	if b.update {
		b.grades = slices.Clone(b.earlier)
	}
	for _, s := range submissions {
		if err := b.identify(s); err != nil {
			return err
		}
		if err := b.place(s); err != nil {
			return err
		}
	}
	if regrade {
		b.keepLater()
	}
	if b.sheet != nil {
		if err := b.sheet.Check(b.grades); err != nil {
			return fmt.Errorf("%s: %w", b.sheetName, err)
		}
	}
	for i := range b.grades {
		b.grades[i].Adjustments = nil
	}
	for _, a := range b.adjustments {
		if err := b.adjust(a); err != nil {
			return fmt.Errorf("%s: line %d: %w", b.adjustName, a.Line, err)
		}
	}
	for i, g := range b.grades {
		if b.adjustName != "" && g.Adjustments == nil {
			b.grades[i].Adjustments = []report.Adjustment{} // for the column
		}
	}
	return nil
}

// find gives the student whose ID or name is key, among some grades or in the sheet. It may be nil.
func (b *book) find(key string, grades []report.Grade) (found *roster.Student, err error) {
	students := report.Students(grades)
	i, err := roster.Find(students, key)
	if err == nil && b.sheet != nil && (i < 0 || !roster.Same(students[i].ID, key)) { // it may know a namesake who handed in nothing
		found, err = b.sheet.Find(key, grades)
	}
	if i >= 0 {
		found = &students[i]
	}
	return found, err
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
	key := cmp.Or(b.id, report.Grade{Submission: s.Label}.Who().Name)
	switch student, err := b.find(key, b.earlier); {
	case err != nil:
		return fmt.Errorf("%w; say which with -id", err)
	case student != nil:
		s.Students = []roster.Student{*student}
	case b.id == "":
		return fmt.Errorf("nobody in %s is called %s; say whose it is with -id", b.out, key)
	case b.sheet != nil:
		return fmt.Errorf("nobody in %s or in %s has the id or the name %q", b.out, b.sheetName, key)
	default:
		s.Students = []roster.Student{{ID: b.id, Layout: roster.Plain}}
	}
	return nil
}

// place makes a job, with a row for each of its students: in an update, that of their earlier grade.
func (b *book) place(s *roster.Submission) error {
	b.jobs = append(b.jobs, job{Submission: s})
	g := report.Grade{Submission: s.Label}
	if b.out != "" {
		g.Digest = upload.Digest(s.Entries)
	}
	for j := range max(1, len(s.Students)) { // everybody in a group gets a row
		if s.Students != nil {
			g.Student = &s.Students[j]
		}
		at := slices.IndexFunc(b.grades, g.Is)
		switch g.Later = nil; {
		case !b.update || at < 0:
			if at, b.grades = len(b.grades), append(b.grades, g); b.update {
				g.Later = &report.Later{}
			}
		case slices.ContainsFunc(b.grades[at+1:], g.Is) || slices.ContainsFunc(b.jobs, func(j job) bool { return slices.Contains(j.places, at) }):
			return fmt.Errorf("%s would have two grades, and an update keeps one for each student", g.Who())
		case b.grades[at].Digest == g.Digest:
			g.Later = b.grades[at].Later
		default:
			g.Later = &report.Later{Replaces: append(slices.Clip(cmp.Or(b.grades[at].Later, &report.Later{}).Replaces), b.grades[at].Digest)}
		}
		b.grades[at] = g
		b.jobs[len(b.jobs)-1].places = append(b.jobs[len(b.jobs)-1].places, at)
	}
	return nil
}

// keepLater grades again each upload that came with -update, unless the download has one that is newer still.
func (b *book) keepLater() {
	for _, old := range b.earlier {
		at := slices.IndexFunc(b.grades, old.Is)
		switch {
		case old.Later == nil || old.Student == nil:
			continue
		case at < 0:
			at, b.grades = len(b.grades), append(b.grades, old)
		case b.grades[at].Digest == old.Digest:
			b.grades[at].Later = old.Later
			continue
		case !slices.Contains(old.Later.Replaces, b.grades[at].Digest) && !slices.Contains(old.Later.Replaces, ""):
			continue
		}
		for i := range b.jobs {
			b.jobs[i].places = slices.DeleteFunc(b.jobs[i].places, func(place int) bool { return place == at })
		}
		b.grades[at], b.jobs = old, append(b.jobs, job{&roster.Submission{Label: old.Submission}, old.Later.Work, []int{at}})
		b.remark(b.out, fmt.Sprintf("%s keeps the later upload, %s, which is graded again", old.Who(), old.Submission))
	}
	b.jobs = slices.DeleteFunc(b.jobs, func(j job) bool { return len(j.places) == 0 })
}

// adjust finds whose an adjustment is. A score can be set for a student who handed in nothing.
func (b *book) adjust(a sheet.Adjustment) error {
	student, err := b.find(a.ID, b.grades)
	if err != nil {
		return err
	}
	before, _ := roster.Find(report.Students(b.earlier), a.ID)
	if student == nil && a.Sets && b.sheet == nil && b.grades[0].Student != nil {
		student = &roster.Student{ID: a.ID, Layout: roster.Plain}
	}
	at := slices.IndexFunc(b.grades, func(g report.Grade) bool { return student != nil && g.Who() == *student })
	switch {
	case at >= 0:
	case student != nil && a.Sets && b.grades[0].Student != nil:
		at = len(b.grades)
		b.remark(b.adjustName, student.String()+" handed in nothing, and gets a row")
		if err := b.place(&roster.Submission{Label: student.String(), Students: []roster.Student{*student}}); err != nil {
			return err
		}
		b.grades[at].Later = nil // there is no upload to keep
	case before >= 0:
		b.remark(b.adjustName, fmt.Sprintf("%s has no submission in this run, and so no adjustment", b.earlier[before].Who()))
		return nil
	case student != nil:
		return fmt.Errorf("%s handed in nothing; to give a mark all the same, use the column set_score", student)
	default:
		return fmt.Errorf("nobody who handed in has the id or the name %q%s", a.ID, sheet.IDFault(a.ID))
	}
	g := &b.grades[at]
	if a.Sets && slices.ContainsFunc(g.Adjustments, func(other report.Adjustment) bool { return other.Sets }) {
		return fmt.Errorf("the score of %s is set twice", student)
	}
	g.Adjustments = append(g.Adjustments, a.Adjustment)
	b.remark(b.adjustName, fmt.Sprintf("%s: %s", student, a.Adjustment))
	return nil
}
