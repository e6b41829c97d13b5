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
	Digest      string       `json:",omitempty"` // of the upload
	Later       *Later       `json:",omitempty"` // nil unless it came with -update
}

// Later is what a regrade needs to keep an upload that came after the class's download.
type Later struct {
	Replaces []string // the digests of the student's earlier uploads; "" if one was stored without
	Work     *trial.Work
}

// An Adjustment is points that the instructor adds or takes off, or a score in place of the tests'.
type Adjustment struct {
	Points float64
	Reason string
	Sets   bool `json:",omitempty"`
}

func (a Adjustment) String() string {
	how := "adjusted by "
	if a.Sets {
		how = "set to "
	} else if a.Points > 0 {
		how += "+"
	}
	return how + display.Number(a.Points) + ": " + cmp.Or(a.Reason, "no reason is given")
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
		if sum += a.Points; a.Sets {
			tested, _ := trial.Total(g.Results)
			sum -= tested
		}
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

// Is reports whether two grades are one student's.
func (g Grade) Is(other Grade) bool {
	if g.Student == nil || other.Student == nil || g.Student.String() == "" {
		return g.Submission == other.Submission
	}
	return g.Student.Is(*other.Student)
}

// Students says who each grade is for.
func Students(grades []Grade) (students []roster.Student) {
	for _, g := range grades {
		students = append(students, g.Who())
	}
	return students
}
