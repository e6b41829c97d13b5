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
// A spreadsheet may have moved them or added others, so the marks' column is never found by its place alone.

var participant = regexp.MustCompile(`^[^\d,;\t]*[\pL?][^\d,;\t]*(\d+)$`) // "Participant 21", "Teilnehmer/in21"

func isMoodle(rows []record) bool {
	if rows[0].column("Identifier") >= 0 {
		return true
	}
	const fewest = 5
	isParticipant := func(r record) bool { return len(r.cells) >= fewest && participant.MatchString(r.cell(0)) }
	return len(rows) > 1 && len(rows[0].cells) >= fewest && !isBlank(rows[0].cells[1:]...) && !isParticipant(rows[0]) && isParticipant(rows[1])
}

var (
	commentsTitle = regexp.MustCompile(`(?i)feedback|omm?ent`)
	statusTitle   = regexp.MustCompile(`(?i)^(stat|esta)\pL*$`)
	// unusual matches a status such as "Submitted for grading - 2 hours late" or "Draft (not submitted)", in any language.
	unusual = regexp.MustCompile(`(?i) - .*\d|\(.*\)|\b(late|draft|no submission|reopened)\b`)
	late    = regexp.MustCompile(`\blate\b`)
	aside   = regexp.MustCompile(`[(（](.*)[)）]$`)
)

func readMoodle(rows []record, title string, guessed bool) (*Sheet, error) {
	header, rows := rows[0], rows[1:]
	id, grade, most, modified, err := moodleColumns(header, rows, title)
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
	status := slices.IndexFunc(s.head[0], statusTitle.MatchString)
	name := header.column("Full name")
	for i := 1; name < 0 && i < grade-1 && i != status; i++ { // the first that has neither emails nor numbers
		if !slices.ContainsFunc(rows, func(r record) bool { return strings.Contains(r.cell(i), "@") || isNumber(r.cell(i)) }) {
			name = i
		}
	}
	for i := 1; i < grade; i++ {
		if inEnglish := header.column("Grade") >= 0; i == header.column("Group") || !inEnglish && i > max(1, name, status) {
			s.groups = append(s.groups, i)
		}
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
			switch imported := i > modified || commentsTitle.MatchString(header.cell(i)); {
			case i == grade || i == most:
				r.cells[i] = withPoint(r.cell(i))
			case imported && guessed && doubtful.MatchString(r.cells[i]):
				return nil, r.errorf("Moodle would import %q, which may be misread, since the file does not say its encoding; %s", doubtful.FindString(r.cells[i]), saveAs)
			case !imported && r.cell(i) != "-":
				r.cells[i] = report.Defuse(r.cells[i])
			}
		}
		student := row{record: r, id: m[1], name: r.cell(max(name, id)), aliases: r.cells[:grade]}
		if status >= 0 && unusual.MatchString(r.cell(status)) {
			student.status = r.cell(status)
		}
		if r.under(header, "Grade can be changed") == "No" {
			student.closed = "has a grade that is locked"
		}
		s.rows = append(s.rows, student)
	}
	return s, nil
}

var errNoMaximum = errors.New("found no column with the maximum grade. The assignment must be graded by points, and not by a scale")

func moodleColumns(header record, rows []record, title string) (id, grade, most, modified int, err error) {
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
	// "Zuletzt geändert (Bewertung)" says that the marks are under "Bewertung".
	grade, modified = header.column(title), len(header.cells)-1
	for i := range header.cells {
		if m := aside.FindStringSubmatch(header.cell(i)); m != nil && m[1] != "" && header.column(m[1]) > 0 {
			grade, modified = header.column(m[1]), i
		}
	}
	if grade <= 0 || isBlank(header.cells[grade]) || slices.ContainsFunc(rows, func(r record) bool { return r.cell(grade) != "" && !isNumber(r.cell(grade)) }) {
		return 0, 0, 0, 0, fmt.Errorf("cannot tell which column takes the marks; give -column one that has only numbers, of\n  %s", strings.Join(header.cells[1:], "\n  "))
	}
	for i := grade + 1; i < modified; i++ { // the maximum has one number throughout
		switch {
		case slices.ContainsFunc(rows, func(r record) bool { return !isNumber(r.cell(i)) || withPoint(r.cell(i)) != withPoint(rows[0].cell(i)) }):
		case most != 0:
			return 0, 0, 0, 0, fmt.Errorf("the maximum grade may be in %s or in %s; remove the column that is not Moodle's", header.cell(most), header.cell(i))
		default:
			most = i
		}
	}
	if most == 0 {
		err = errNoMaximum
	}
	return 0, grade, most, modified, err
}

func isNumber(cell string) bool { return plainNumber.MatchString(cell) }

// groupColumn finds the column with the groups' names, if the folders are groups'. Their numbers are then
// the groups' too, which the worksheet does not have, and which may well be some participant's.
// A column that is not called Group has to fit far more folders than the participants do.
func (s *Sheet) groupColumn(students []roster.Student) (column int, ok bool) {
	count := func(matches func(roster.Student, row) bool) (n int) {
		for _, student := range students {
			if student.Layout == roster.Moodle && slices.ContainsFunc(s.rows, func(r row) bool { return matches(student, r) }) {
				n++
			}
		}
		return n
	}
	participants, best := count(isParticipant), 1
	for _, i := range s.groups {
		n := count(func(student roster.Student, r row) bool { return isGroup(student.Name, r.cell(i)) })
		if n >= best && (n > 2*participants || n >= participants && s.head[0][i] == "Group") {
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
	named := slices.ContainsFunc(r.aliases, func(cell string) bool { return isGroup(student.Name, cell) })
	return named || strings.Contains(r.name, "?") || slices.ContainsFunc(words(student.Name), func(word string) bool {
		return slices.ContainsFunc(theirs, func(other string) bool { return roster.Same(word, other) })
	})
}
