// Package sheet reads the instructor's own spreadsheets: the one that Canvas
// or Moodle exported, which it fills in with the marks, and the adjustments.
package sheet

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"

	"example.com/vareffect/shared/cmd/course/internal/display"

	"example.com/vareffect/shared/cmd/course/internal/instructor/report"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
)

// A Sheet is a platform's list of the class, with a column for one assignment's marks.
type Sheet struct {
	platform string     // its layout's name
	head     [][]string // the rows above the students'
	rows     []row
	grade    int // the column
	title    string
	groups   []int    // the columns that may have Moodle's groups
	remarks  []string // on how the file was read
	most     float64  // 0 if it does not say
}

type row struct {
	record
	id, name string
	aliases  []string // what else a folder may call the student, such as their email
	status   string   // Moodle's, if it is not the usual one
	closed   string   // why the mark must stay as it is, if it must
}

func (r row) String() string { return roster.Student{ID: r.id, Name: r.name}.String() }

// Read reads Canvas's exported gradebook, or Moodle's grading worksheet. The title of the assignment's column may be "".
func Read(name, title string) (s *Sheet, err error) {
	rows, guessed, err := readTable(name, func(rows []record) bool { return isCanvas(rows) || isMoodle(rows) })
	switch {
	case err != nil:
	case rows == nil:
		err = errors.New("expected Canvas's exported gradebook, whose header starts Student,ID, or the grading worksheet of an assignment in Moodle, which starts with Identifier")
	case isCanvas(rows):
		s, err = readCanvas(rows, title)
	default:
		s, err = readMoodle(rows, title, guessed)
	}
	if err != nil {
		return nil, err
	}
	lines := map[string]int{}
	for _, r := range s.rows {
		if lines[r.id] != 0 {
			return nil, r.errorf("%s is on line %d too", r, lines[r.id])
		}
		lines[r.id] = r.line
	}
	s.remarks = ownUp(rows, guessed)
	return s, nil
}

// Users has the students' names by their IDs, if there is a sheet and it is Canvas's.
func (s *Sheet) Users() map[string]string {
	users := map[string]string{}
	if s != nil && s.platform == roster.Canvas {
		for _, r := range s.rows {
			users[r.id] = r.name
		}
	}
	return users
}

// Find gives the student who has key as their ID or their name here: as their grade has them, or else as a download would. It may be nil.
func (s *Sheet) Find(key string, grades []report.Grade) (*roster.Student, error) {
	var students []roster.Student
	for _, r := range s.rows {
		student := roster.Student{ID: r.id, Name: r.name, Layout: s.platform}
		if s.platform == roster.Moodle {
			student.Prefix = asFolder.Replace(r.name) + "_" + r.id + "_assignsubmission_file_/"
		}
		students = append(students, student)
	}
	i, err := roster.Find(students, key)
	if i < 0 {
		return nil, err
	}
	if byRow, _, _ := s.match(grades); byRow[i].Student != nil {
		return byRow[i].Student, nil
	}
	return &students[i], nil
}

// Check finds what would keep [Sheet.Fill] from working, and needs no results for that. It marks the students who Moodle says are late.
func (s *Sheet) Check(grades []report.Grade) error {
	byRow, _, err := s.match(grades)
	for i, g := range byRow {
		if g.Student != nil && late.MatchString(s.rows[i].status) {
			g.Student.Late = true
		}
	}
	return err
}

// match finds the grade for each row that has one, and the grades that have no row.
func (s *Sheet) match(grades []report.Grade) (byRow map[int]report.Grade, strays []report.Grade, err error) {
	students := report.Students(grades)
	groups, inGroups := s.groupColumn(students)
	byRow = map[int]report.Grade{}
	for n, student := range students {
		var found []row
		key := cmp.Or(student.ID, student.Name)
		for i, r := range s.rows {
			var is bool
			switch student.Layout {
			case roster.Canvas:
				is = s.platform == roster.Canvas && student.ID == r.id
			case roster.Moodle:
				is = inGroups && isGroup(student.Name, r.cell(groups)) || !inGroups && s.platform == roster.Moodle && isParticipant(student, r)
			default: // Gradescope's ID is the university's, and never the platform's
				is = slices.ContainsFunc(r.aliases, func(alias string) bool { return roster.Same(key, alias) }) ||
					student.Layout == roster.Plain && student.ID == r.id
			}
			if !is {
				continue
			}
			if found != nil && !(inGroups && found[0].cell(groups) == r.cell(groups)) {
				return nil, nil, fmt.Errorf("%s may be from %s or from %s", grades[n].Title(), found[0], r)
			}
			if other, taken := byRow[i]; taken {
				return nil, nil, fmt.Errorf("%s and %s are both from %s. Grade one, and then the one that counts with -update", other.Title(), grades[n].Title(), r)
			}
			byRow[i], found = grades[n], append(found, r)
		}
		if found == nil {
			strays = append(strays, grades[n])
		}
	}
	if len(byRow) == 0 {
		return nil, nil, errors.New("nobody who handed in is in this sheet. It must be from the same course and assignment, and Canvas's download must not be anonymous")
	}
	return byRow, strays, nil
}

// Fill returns the file to import, and what the instructor should know before they do.
func (s *Sheet) Fill(grades []report.Grade) (file []byte, remarks []string, err error) {
	byRow, strays, err := s.match(grades)
	if err != nil {
		return nil, nil, err
	}
	_, points := grades[0].Total()
	scale, how := 1.0, fmt.Sprintf("out of %s and not scaled, since the sheet has no maximum", display.Number(points))
	switch {
	case s.most == points:
		how = "out of " + display.Number(points)
	case s.most > 0 && points > 0:
		scale, how = s.most/points, fmt.Sprintf("scaled from %s points to the sheet's %s", display.Number(points), display.Number(s.most))
	}
	rows, filled, remarks := slices.Clone(s.head), 0, slices.Clone(s.remarks)
	if column, ok := s.groupColumn(report.Students(grades)); ok {
		remarks = append(remarks, "the folders are groups', so every member gets the mark, by the column "+s.head[0][column])
	}
	for i, r := range s.rows {
		cells := slices.Clone(r.cells)
		rows = append(rows, cells)
		g, graded := byRow[i]
		switch {
		case !graded:
			remarks = append(remarks, fmt.Sprintf("%s handed in nothing", r))
			continue
		case r.closed != "":
			remarks = append(remarks, fmt.Sprintf("%s %s, and gets no mark", r, r.closed))
			continue
		case r.status != "":
			remarks = append(remarks, fmt.Sprintf("%s gets a mark, and has the status %q", r, r.status))
		}
		score, _ := g.Total()
		if score > points && s.platform == roster.Moodle {
			remarks = append(remarks, fmt.Sprintf("%s gets the maximum and not %s, which Moodle would skip", r, display.Number(score*scale)))
			score = points
		}
		mark := display.Number(score * scale)
		if old := cells[s.grade]; old != "" && old != mark {
			remarks = append(remarks, fmt.Sprintf("%s had %s, and gets %s", r, old, mark))
		}
		cells[s.grade] = mark
		filled++
	}
	for _, g := range strays {
		remarks = append(remarks, g.Title()+" is not in the sheet, so its mark is only in the gradebook")
	}
	summary := fmt.Sprintf("filled in %s for %d of %d students, %s", s.title, filled, len(s.rows), how)

	var text bytes.Buffer
	if s.platform == roster.Moodle { // as its export has; Canvas would not know a LastName that came after one
		text.WriteString("\ufeff")
	}
	err = csv.NewWriter(&text).WriteAll(rows)
	return text.Bytes(), slices.Insert(remarks, 0, summary), err
}
