package report

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// A Grade is how one student fared.
type Grade struct {
	Submission  string
	Student     *roster.Student // nil unless the submission came in a class's download
	Notes       []string        // about the files that were handed in
	Results     []trial.Result
	Adjustments []Adjustment // nil unless the class has a file of them
}

// An Adjustment is points that the instructor adds, or takes off.
type Adjustment struct {
	Points float64
	Reason string
}

func (a Adjustment) String() string {
	text := display.Number(a.Points)
	if a.Points > 0 {
		text = "+" + text
	}
	return "adjusted by " + text + ": " + cmp.Or(a.Reason, "no reason is given")
}

// Title names the submission and, where that tells more, the student.
func (g Grade) Title() string {
	title := g.Submission
	if s := g.Student; s != nil && !strings.Contains(title, s.Name) {
		title += " (" + s.Name + ")"
	}
	return display.Cell(title)
}

// Total is the score with its adjustments, which is never below 0, and the points that there were to get.
func (g Grade) Total() (score, points float64) {
	score, points = trial.Total(g.Results)
	return max(0, score+g.adjustment()), points
}

func (g Grade) adjustment() (sum float64) {
	for _, a := range g.Adjustments {
		sum += a.Points
	}
	return sum
}

func (g Grade) notes() []string {
	notes := slices.Clone(g.Notes)
	for _, a := range g.Adjustments {
		notes = append(notes, a.String())
	}
	return notes
}

// Who is the student. Outside a class, all that is known of them is what their folder or their archive is called.
func (g Grade) Who() roster.Student {
	if g.Student != nil {
		return *g.Student
	}
	absolute, _ := filepath.Abs(g.Submission)
	return roster.Student{Name: upload.Stem(filepath.Base(absolute)), Layout: roster.Plain}
}

// Students says who each grade is for.
func Students(grades []Grade) (students []roster.Student) {
	for _, g := range grades {
		students = append(students, g.Who())
	}
	return students
}
