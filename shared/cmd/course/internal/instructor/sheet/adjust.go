package sheet

import (
	"cmp"
	"errors"

	"example.com/vareffect/shared/cmd/course/internal/instructor/report"
)

// An Adjustment is a row of the instructor's file of points to add, take off or set.
type Adjustment struct {
	Line int
	ID   string // or a name
	report.Adjustment
}

// ReadAdjustments reads a file with the columns id, reason, and points or set_score, in any order and among any others.
// The rows that set a score come first, since the others add to it.
func ReadAdjustments(name string) (all []Adjustment, remarks []string, err error) {
	rows, guessed, err := readTable(name, func(rows []record) bool {
		return rows[0].column("id") >= 0 && max(rows[0].column("points"), rows[0].column("set_score")) >= 0
	})
	switch {
	case err != nil:
		return nil, nil, err
	case rows == nil || rows[0].column("reason") < 0:
		return nil, nil, errors.New("expected a header with the columns id, points and reason")
	}
	for _, title := range []string{"id", "points", "set_score", "reason"} {
		if (record{cells: rows[0].cells[rows[0].column(title)+1:]}).column(title) >= 0 {
			return nil, nil, rows[0].errorf("two columns are called %s", title)
		}
	}
	var sets []Adjustment
	for _, r := range rows[1:] {
		id, points, set, reason := r.under(rows[0], "id"), r.under(rows[0], "points"), r.under(rows[0], "set_score"), r.under(rows[0], "reason")
		number, err := parseNumber(cmp.Or(set, points))
		switch {
		case isBlank(points, set, reason): // the file may list the whole class
		case err != nil:
			return nil, nil, r.errorf("the points: %v", err)
		case id == "":
			return nil, nil, r.errorf("the id is empty")
		case set != "" && (points != "" || number < 0):
			return nil, nil, r.errorf("set_score must be 0 or more, in a row without points")
		case set != "":
			sets = append(sets, Adjustment{r.line, id, report.Adjustment{Points: number, Reason: reason, Sets: true}})
		default:
			all = append(all, Adjustment{r.line, id, report.Adjustment{Points: number, Reason: reason}})
		}
	}
	return append(sets, all...), ownUp(rows, guessed), nil
}
