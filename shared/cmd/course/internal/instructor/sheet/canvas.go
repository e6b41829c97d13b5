package sheet

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/instructor/report"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
)

// The rules here are those of Canvas's lib/gradebook_importer.rb.
var (
	canvasAssignment = regexp.MustCompile(`(?s)^(.*) \((\d+)\)$`)
	canvasTotal      = regexp.MustCompile(`(Current|Final) (Score|Points|Grade)|Override (Score|Grade)`) // never imported
	canvasPosting    = regexp.MustCompile(`(?i)^(\s*(Muted|Manual Posting.*))*\s*$`)
	digits           = regexp.MustCompile(`^\d+$`)
	// canvasColumns are the titles before the assignments, in the order and the spelling that Canvas requires.
	canvasColumns = []string{"Student", "LastName", "FirstName", "ID", "SIS User ID", "SIS Login ID", "Integration ID", "Root Account", "Section"}
)

func isCanvas(rows []record) bool {
	return rows[0].column("ID") >= 0 && (rows[0].column("Student") >= 0 || rows[0].column("LastName") >= 0)
}

// readCanvas keeps the columns that say who a student is, and one assignment. Any other would
// bring back the marks that it had at the export, or become an assignment if Canvas does not know it.
func readCanvas(rows []record, title string) (*Sheet, error) {
	if rows[0].column("Section") < 0 {
		return nil, errors.New("the column Section is missing, and Canvas needs it; export the sheet again")
	}
	assignment, err := findAssignment(rows[0], title)
	if err != nil {
		return nil, err
	}
	var header record
	var kept []int
	for _, title := range canvasColumns {
		if i := rows[0].column(title); i >= 0 {
			header.cells, kept = append(header.cells, title), append(kept, i)
		}
	}
	s := &Sheet{platform: roster.Canvas, grade: len(kept), title: rows[0].cell(assignment)}
	s.head = [][]string{append(header.cells, s.title)}
	id := header.column("ID")
	for _, r := range rows[1:] {
		var cells []string
		for _, i := range kept {
			cells = append(cells, report.AsText(r.cell(i)))
		}
		mark := r.cell(assignment)
		cells = append(cells, withPoint(mark))
		switch {
		case cells[id] == "" && strings.Contains(strings.ToLower(cells[0]), "points possible"):
			if s.most, err = parseNumber(mark); err != nil && mark != "" {
				return nil, r.errorf("the points possible for %s: %v", s.title, err)
			}
			cells[0] = "Points Possible"
			s.head = append(s.head, cells)
		case canvasPosting.MatchString(strings.Join(r.cells, " ")):
		case cells[id] == "":
			return nil, r.errorf("this row has no ID, and is not that of the Points Possible; remove it")
		case !digits.MatchString(cells[id]):
			return nil, r.errorf("%q is not one of Canvas's IDs%s", cells[id], IDFault(cells[id]))
		default:
			student := row{record: record{r.line, cells}, id: cells[id], name: strings.Join(cells[:id], ", ")}
			student.aliases = append(slices.Clone(cells[id+1:s.grade-1]), student.name)
			student.closed = map[string]string{"EX": "is excused", "N/A": "does not have this assignment"}[strings.ToUpper(mark)]
			s.rows = append(s.rows, student)
		}
	}
	return s, nil
}

// findAssignment takes a column's whole title, or either part of "Title (id)". No title will do if there is one assignment.
func findAssignment(header record, title string) (int, error) {
	var all, found []string
	column := -1
	for i := range header.cells {
		m := canvasAssignment.FindStringSubmatch(header.cell(i))
		if m == nil || canvasTotal.MatchString(m[0]) {
			continue
		}
		if all = append(all, m[0]); title == "" || slices.ContainsFunc(m, func(part string) bool { return roster.Same(part, title) }) {
			column, found = i, append(found, m[0])
		}
	}
	switch {
	case all == nil:
		return 0, errors.New(`no column is an assignment's, as "Week 1 (123)" is. Make the assignment in Canvas, publish it, and export again`)
	case found == nil:
		return 0, fmt.Errorf("no assignment is called %q; give -column one of\n  %s", title, strings.Join(all, "\n  "))
	case len(found) > 1:
		return 0, fmt.Errorf("say which assignment to fill in; give -column one of\n  %s", strings.Join(found, "\n  "))
	}
	return column, nil
}
