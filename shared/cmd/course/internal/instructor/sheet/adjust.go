package sheet

import (
	"errors"
	"fmt"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/instructor/report"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
)

// Adjustments are the rows of the instructor's file of points to add or take off.
type Adjustments []adjustment

type adjustment struct {
	record
	id string
	report.Adjustment
}

// ReadAdjustments reads a file with the columns id, points and reason, in any order and among any others.
func ReadAdjustments(name string) (Adjustments, error) {
	rows, err := readTable(name, func(rows []record) bool { return rows[0].column("id") >= 0 && rows[0].column("points") >= 0 })
	switch {
	case err != nil:
		return nil, err
	case rows == nil || rows[0].column("reason") < 0:
		return nil, errors.New("expected a header with the columns id, points and reason")
	}
	var columns []int
	for _, title := range []string{"id", "points", "reason"} {
		i := rows[0].column(title)
		if columns = append(columns, i); (record{cells: rows[0].cells[i+1:]}).column(title) >= 0 {
			return nil, rows[0].errorf("two columns are called %s", title)
		}
	}
	all := Adjustments{}
	for _, r := range rows[1:] {
		id, reason := r.cell(columns[0]), strings.Join(strings.Fields(r.cell(columns[2])), " ")
		if isBlank(r.cell(columns[1]), reason) {
			continue // the file may list the whole class
		}
		points, err := parseNumber(r.cell(columns[1]))
		if err != nil {
			return nil, r.errorf("the points: %v", err)
		}
		if id == "" {
			return nil, r.errorf("the id is empty")
		}
		all = append(all, adjustment{r, id, report.Adjustment{Points: points, Reason: reason}})
	}
	return all, nil
}

// Assign finds whose each adjustment is. An id that is nobody's is a slip, unless it is that of a student who was graded before.
func (all Adjustments) Assign(students, before []roster.Student) (map[roster.Student][]report.Adjustment, []string, error) {
	assigned := map[roster.Student][]report.Adjustment{}
	var remarks []string
	for _, a := range all {
		i, err := roster.Find(students, a.id)
		if err != nil {
			return nil, nil, a.errorf("%v", err)
		}
		if i >= 0 {
			assigned[students[i]] = append(assigned[students[i]], a.Adjustment)
			remarks = append(remarks, fmt.Sprintf("%s: %s", students[i], a.Adjustment))
		} else if j, _ := roster.Find(before, a.id); j >= 0 {
			remarks = append(remarks, fmt.Sprintf("%s has no submission in this run, and so no adjustment", before[j]))
		} else {
			return nil, nil, a.errorf("nobody who handed in has the id or the name %q%s", a.id, idFault(a.id))
		}
	}
	return assigned, remarks, nil
}
