package sheet

import (
	"encoding/csv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"example.com/vareffect/shared/cmd/course/internal/instructor/report"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
)

// under lists a filled sheet's cells below a title.
func under(t *testing.T, filled, title string) (cells []string) {
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(filled, "\ufeff"))).ReadAll()
	require.NoError(t, err)
	for _, row := range rows[1:] {
		cells = append(cells, row[record{cells: rows[0]}.column(title)])
	}
	return cells
}

func TestANamesakeGetsNoMark(t *testing.T) {
	const rows = "Participant 21,ak1@example.com,Alex Kim,Submitted,,100,-\nParticipant 22,ak2@example.com,Alex Kim,No submission,,100,-\n"
	for title, header := range map[string]string{
		"Grade":     "Identifier,Email address,Full name,Status,Grade,Maximum grade,Last modified (grade)\n",
		"Bewertung": "ID,E-Mail-Adresse,Vollständiger Name,Status,Bewertung,Bestwertung,Zuletzt geändert (Bewertung)\n",
		"Ocena":     "Identyfikator,E-mail,Imię i nazwisko,Stan,Ocena,Maksimum,Ostatnio zmienione (ocena)\n",
	} {
		for _, rows := range []string{rows, strings.ReplaceAll(rows, "@example.com", "")} {
			filled, remarks, err := fill(t, header+rows, "", mark(roster.Moodle, "21", "Alex Kim", 10))
			require.NoError(t, err)
			require.Equal(t, []string{"100", ""}, under(t, filled, title))
			require.Contains(t, remarks[len(remarks)-1], "(22) handed in nothing")
		}
		_, _, err := fill(t, header+rows, "", mark(roster.Moodle, "77", "Alex Kim", 10))
		require.ErrorContains(t, err, "nobody who handed in", "another assignment's numbers")
	}
	filled, remarks, err := fill(t, germanSheet, "", mark(roster.Moodle, "5", "7", 5))
	require.NoError(t, err)
	require.Equal(t, []string{"10", "10"}, under(t, filled, "Bewertung"))
	require.Contains(t, remarks[1], "every member gets the mark, by the column Gruppe")
}

func TestTheMarksColumnIsNeverGuessed(t *testing.T) {
	const row = "\nTeilnehmer/in21,Zoë Doe,Abgegeben,"
	for _, c := range []struct{ columns, cells, flag, want string }{
		{"Bewertung,Bonus,Bestwertung,Zuletzt geändert (Bewertung)", ",,20,-", "", "Bewertung"},
		{"Bonus,Bewertung,Bestwertung,Zuletzt geändert (Bewertung)", "20,,20,-", "", "Bewertung"},
		{"Note,Feedback par commentaires,Note maximale,Dernière modification (note)", ",,20,-", "", "Note"},
		{"Punkte,Bonus,Maximum,Geändert (Bewertung)", ",,20,-", "punkte", "Punkte"},
		{"Punkte,Bonus,Maximum,Geändert (Bewertung)", ",,20,-", "", "give -column one"},
		{"Punkte,,Maximum,Geändert (Bewertung)", ",,20,-", "", "give -column one"},
		{"Punkte,Bonus,Maximum,Geändert (Bewertung)", ",,20,-", "Status", "give -column one"},
		{"Bewertung,Bonus,Bestwertung,Zuletzt geändert (Bewertung)", ",,20,-", "Bonus", "leave out -column"},
		{"Bewertung,Bonus,Bestwertung,Zuletzt geändert (Bewertung)", ",2,20,-", "", "may be in Bonus or in Bestwertung"},
	} {
		filled, _, err := fill(t, "ID,Name,Status,"+c.columns+row+c.cells, c.flag, mark(roster.Moodle, "21", "Zoë Doe", 3.5))
		if strings.Contains(c.want, " ") {
			require.ErrorContains(t, err, c.want)
			continue
		}
		require.NoError(t, err, c.columns)
		require.Equal(t, []string{"7"}, under(t, filled, c.want), c.columns)
		require.Equal(t, 1, strings.Count(filled, "7"), filled)
	}
}

func TestCellsSurviveOrTheFileIsRefused(t *testing.T) {
	saved := func(page *charmap.Charmap, name, comment string) (filled string, remarks []string, err error) {
		text, err := page.NewEncoder().String("Identifier,Full name,Status,Feedback comments,Grade,Maximum grade,Last modified (grade)\n" +
			"Participant 21,Bo Lee,,,,10,-\nParticipant 22," + name + ",," + comment + ",,10,-\n")
		require.NoError(t, err)
		return fill(t, text, "", mark(roster.Moodle, "21", "Bo Lee", 1))
	}
	for page, comments := range map[*charmap.Charmap][]string{
		charmap.Windows1250: {"Dobře", "Výborně", "Świetnie", "część", "Kitűnő", "Foarte bună", "Odlično", "- gut, schön"},
		charmap.Macintosh:   {"Très bien", "schön", "Größe", "não", "señal", "gut…", "it’s “fine”", "Übung", "è"},
		charmap.Windows1254: {"değil"},
		charmap.Windows1252: {"Größe", "- été"},
	} {
		for _, comment := range comments {
			filled, _, err := saved(page, "Cy", `"`+comment+`"`)
			if err == nil || page == charmap.Windows1252 {
				require.NoError(t, err)
				require.Equal(t, []string{"", comment}, under(t, filled, "Feedback comments"))
			} else {
				require.ErrorContains(t, err, saveAs)
			}
		}
	}
	for name, page := range map[string]*charmap.Charmap{"Łukasz": charmap.Windows1250, "Michał": charmap.Windows1250, "Müller": charmap.Macintosh} {
		_, _, err := saved(page, name, "")
		require.ErrorContains(t, err, saveAs)
	}
	_, remarks, err := saved(charmap.Windows1252, "Søren", "")
	require.NoError(t, err)
	require.Contains(t, remarks[1], `read as Windows-1252, so line 3 has "Søren"`)
}

func TestAnUnusualStatusIsNamed(t *testing.T) {
	for status, isLate := range map[string]bool{
		"Submitted for grading - 2 hours 5 mins late": true, "Draft (not submitted)": false, "Entwurf (nicht abgegeben)": false,
		"Zur Bewertung abgegeben - 1 Tag zu spät": false, "No submission": false,
	} {
		s, err := Read(file(t, strings.Replace(moodleSheet, "Submitted", status, 1)), "")
		require.NoError(t, err)
		grades := []report.Grade{mark(roster.Moodle, "21", "Zoë Doe", 1), mark(roster.Moodle, "22", "Bo Lee", 1)}
		require.NoError(t, s.Check(grades))
		require.Equal(t, []bool{isLate, false}, []bool{grades[0].Student.Late, grades[1].Student.Late}, status)
		_, remarks, err := s.Fill(grades)
		require.NoError(t, err)
		require.Equal(t, []string{`Zoë Doe (21) gets a mark, and has the status "` + status + `"`, "Cy Oh (23) handed in nothing"}, remarks[1:])
	}
}
