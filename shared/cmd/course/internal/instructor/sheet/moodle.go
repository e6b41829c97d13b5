package sheet

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"example.com/vareffect/shared/cmd/course/internal/instructor/report"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
)

// A worksheet's titles are in the teacher's language, but mod/assign/gradingtable.php puts its columns in one order:
// Identifier, [Full name, ...], Status, [Group], ..., Grade, Maximum grade, ..., Last modified (grade), [Feedback comments].
// So a column that has no English title is found by its place.

var participant = regexp.MustCompile(`^[^\d,;\t]*[\pL?][^\d,;\t]*(\d+)$`) // "Participant 21", "Teilnehmer/in21"

func isMoodle(rows []record) bool {
	if rows[0].column("Identifier") >= 0 {
		return true
	}
	const fewest = 5
	isParticipant := func(r record) bool { return len(r.cells) >= fewest && participant.MatchString(r.cell(0)) }
	return len(rows) > 1 && len(rows[0].cells) >= fewest && !isBlank(rows[0].cells[1:]...) && !isParticipant(rows[0]) && isParticipant(rows[1])
}

func readMoodle(rows []record, title string) (*Sheet, error) {
	header, rows := rows[0], rows[1:]
	id, grade, most, modified, err := moodleColumns(header, rows)
	if err != nil {
		return nil, err
	}
	s := &Sheet{platform: roster.Moodle, grade: grade, title: header.cell(grade), head: [][]string{nil}}
	if title != "" && !roster.Same(title, s.title) {
		return nil, fmt.Errorf("a worksheet of Moodle's is for one assignment, whose marks go in the column %s; leave out -column", s.title)
	}
	for i := range header.cells {
		s.head[0] = append(s.head[0], header.cell(i))
	}
	for _, r := range rows {
		m := participant.FindStringSubmatch(r.cell(id))
		if m == nil {
			return nil, r.errorf(`%q is not an identifier such as "Participant 21"`, r.cell(id))
		}
		maximum, err := parseNumber(withPoint(r.cell(most)))
		if err != nil || maximum <= 0 || s.most != 0 && maximum != s.most {
			return nil, r.errorf("the maximum grade is %q, and must be one number above 0 in every row", r.cell(most))
		}
		s.most = maximum
		for i := range r.cells {
			switch {
			case i == grade || i == most:
				r.cells[i] = withPoint(r.cell(i))
			case i <= modified && i != header.column("Feedback comments") && r.cell(i) != "-": // comments are imported, and must not change
				r.cells[i] = report.Defuse(r.cell(i))
			}
		}
		student := row{record: r, id: m[1], name: r.cell(id), aliases: r.cells[:grade]}
		if name := max(header.column("Full name"), 1); grade > 2 && header.column("Status") != name {
			student.name = r.cell(name)
		}
		if i := header.column("Grade can be changed"); i >= 0 && r.cell(i) == "No" {
			student.closed = "has a grade that is locked"
		}
		s.rows = append(s.rows, student)
	}
	return s, nil
}

func moodleColumns(header record, rows []record) (id, grade, most, modified int, err error) {
	errNoMaximum := errors.New("found no column with the maximum grade. The assignment must be graded by points, and not by a scale")
	if header.column("Grade") >= 0 && header.column("Identifier") >= 0 || header.column("Maximum grade") >= 0 {
		var needed []int
		for _, title := range []string{"Identifier", "Grade", "Last modified (grade)"} {
			i := header.column(title)
			if i < 0 {
				return 0, 0, 0, 0, fmt.Errorf("the column %s is missing, and Moodle needs it; download the worksheet again", title)
			}
			needed, header.cells[i] = append(needed, i), title // to the letter
		}
		if most = header.column("Maximum grade"); most < 0 {
			err = errNoMaximum
		}
		return needed[0], needed[1], most, needed[2], err
	}
	if strings.Contains(strings.Join(header.cells, ""), "??") {
		return 0, 0, 0, 0, errors.New("the titles have lost their letters, and Moodle would not know them; download it again, and " + saveAs)
	}
	// The maximum is the last column that has one number throughout, and marks or nothing before it.
	for most = len(header.cells) - 3; most > 2; most-- {
		if slices.ContainsFunc(rows, func(r record) bool {
			return !isNumber(r.cell(most)) || withPoint(r.cell(most)) != withPoint(rows[0].cell(most)) || r.cell(most-1) != "" && !isNumber(r.cell(most-1))
		}) {
			continue
		}
		for modified = len(header.cells) - 1; modified > most; modified-- {
			if strings.ContainsAny(header.cell(modified), "(（") {
				return 0, most - 1, most, modified, nil
			}
		}
		return 0, most - 1, most, len(header.cells) - 1, nil
	}
	return 0, 0, 0, 0, errNoMaximum
}

func isNumber(cell string) bool { return plainNumber.MatchString(cell) }

// groupColumn finds the column with the groups' names, if the folders are groups'. Their numbers are then
// the groups' too, which the worksheet does not have, and which may well be some participant's.
func (s *Sheet) groupColumn(students []roster.Student) (column int, ok bool) {
	count := func(matches func(roster.Student, row) bool) (n int) {
		for _, student := range students {
			if student.Layout == roster.Moodle && slices.ContainsFunc(s.rows, func(r row) bool { return matches(student, r) }) {
				n++
			}
		}
		return n
	}
	best := max(1, count(isParticipant))
	for i := 2; s.platform == roster.Moodle && i < s.grade; i++ {
		if n := count(func(student roster.Student, r row) bool { return isGroup(student.Name, r.cell(i)) }); n >= best {
			best, column, ok = n, i, true
		}
	}
	return column, ok
}

// asFolder does to a group's name what mod/assign/classes/downloader.php does.
var asFolder = strings.NewReplacer("_", " ", "&amp;", "", "amp;", "", "&", "", "<", "", ">", "", `"`, "", "`", "", "|", "", "'", "", ":", "", `\`, "", "/", "")

func isGroup(name, cell string) bool {
	return roster.Same(asFolder.Replace(name), asFolder.Replace(cell))
}

// isParticipant wants a word of the name to agree too, lest a group's number be taken for a participant's.
// Under blind marking that word is "Participant". A spreadsheet writes ? for a letter that it cannot save.
func isParticipant(student roster.Student, r row) bool {
	if student.ID != r.id {
		return false
	}
	words := func(text string) []string {
		return strings.FieldsFunc(asFolder.Replace(text), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsMark(c) })
	}
	theirs := words(r.name + " " + r.cells[0])
	return strings.Contains(r.name, "?") || slices.ContainsFunc(words(student.Name), func(word string) bool {
		return slices.ContainsFunc(theirs, func(other string) bool { return roster.Same(word, other) })
	})
}
