package sheet

import (
	"encoding/csv"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/instructor/report"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
	up "example.com/vareffect/shared/cmd/course/internal/instructor/upload/uploadtest"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

const (
	canvasSheet = `Student,ID,SIS User ID,SIS Login ID,Section,Notes,Quiz (7),Week 1 (8),Current Score (2026)
,,,,,,Manual Posting,,
    Points Possible,,,,,,5.00,12.50,(read only)
"Doe, Zoë",11,12,zoe@example.com,A,shy,4.50,,90.00
"Lee, Bo",12,20260002,bo@example.com,A,,3.00,2.50,60.00
=cmd,13,20260003,cy@example.com,B,,,7.50,
"Ng, Di",14,20260004,di@example.com,B,,,EX,
`
	moodleSheet = `Identifier,Full name,Email address,Status,Group,Grade,Maximum grade,Grade can be changed,Last modified (submission),Online text,Last modified (grade),Feedback comments
Participant 21,Zoë Doe,zoe@example.com,Submitted,R&D_1,,100.00,Yes,"Monday, 5 January 2026, 3:00 PM",=1+1,-,"- good
- short"
Participant 22,Bo Lee,bo@example.com,Submitted,R&D_1,,100.00,Yes,-,,-,
Participant 23,Cy Oh,cy@example.com,No submission,7,7.50,100.00,Yes,-,,-,
`
	germanSheet = `ID,Vollständiger Name,Status,Gruppe,Bewertung,Bestwertung,Bewertung kann geändert werden,Zuletzt geändert (Abgabe),Zuletzt geändert (Bewertung),Feedback als Kommentar
Teilnehmer/in21,Zoë Doe,Abgegeben,7,"20,00","20,00",Ja,-,-,
Teilnehmer/in22,Bo Lee,Abgegeben,7,"20,00","20,00",Ja,-,-,
`
)

func file(t *testing.T, text string) string {
	return filepath.Join(up.Folder(t, up.Files{"in.csv": text}), "in.csv")
}

// mark is a grade out of 10.
func mark(layout, id, name string, score float64) report.Grade {
	e := &catalog.Exercise{Tests: []catalog.Test{{}}}
	e.Points = 10
	return report.Grade{
		Submission: name, Student: &roster.Student{ID: id, Name: name, Layout: layout},
		Results: []trial.Result{{Exercise: e}}, Adjustments: []report.Adjustment{{Points: score}},
	}
}

func fill(t *testing.T, text, title string, grades ...report.Grade) (filled string, remarks []string, err error) {
	s, err := Read(file(t, text), title)
	if err != nil {
		return "", nil, err
	}
	data, remarks, err := s.Fill(grades)
	return string(data), remarks, err
}

// asSaved gives a file as it is, and as spreadsheets save it.
func asSaved(t *testing.T, text string) map[string]string {
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	require.NoError(t, err)
	with := func(separator rune, decimals string) string {
		var saved strings.Builder
		out := csv.NewWriter(&saved)
		out.Comma, out.UseCRLF = separator, true
		for _, row := range rows {
			var cells []string
			for _, cell := range row {
				cells = append(cells, regexp.MustCompile(`^(-?\d+)\.(\d)0?$`).ReplaceAllString(cell, decimals))
			}
			require.NoError(t, out.WriteAll([][]string{append(cells, ""), make([]string, len(row)+1)}))
		}
		return saved.String()
	}
	ansi, _ := charmap.Windows1252.NewEncoder().String(with(';', "$1,$2"))
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(with('\t', "$1.$2"))
	return map[string]string{
		"clean": text, "mark": "\ufeff" + text, "Windows-1252": ansi, "UTF-16": utf16, "decimal commas": with(',', "$1,$2"),
		"sep": "sep=;\r\n" + with(';', "$1,$2"), "title": "Week 1, marks\n\n" + text, "old Mac": strings.ReplaceAll(text, "\n", "\r"),
	}
}

func TestCanvas(t *testing.T) {
	for how, text := range asSaved(t, canvasSheet) {
		filled, remarks, err := fill(t, text, "week 1", mark(roster.Canvas, "11", "doezoë", 5), mark(roster.Canvas, "12", "red", 12),
			mark(roster.Canvas, "14", "ngdi", 1), mark(roster.Canvas, "20260003", "gone", 1))
		require.NoError(t, err, how)
		require.Equal(t, `Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (8)
Points Possible,,,,,12.5
"Doe, Zoë",11,12,zoe@example.com,A,6.25
"Lee, Bo",12,20260002,bo@example.com,A,15
'=cmd,13,20260003,cy@example.com,B,7.5
"Ng, Di",14,20260004,di@example.com,B,EX
`, filled, how)
		require.Equal(t, []string{
			"filled in Week 1 (8) for 2 of 4 students, scaled from 10 points to the sheet's 12.5", "Lee, Bo (12) had 2.5, and gets 15",
			"'=cmd (13) handed in nothing", "Ng, Di (14) is excused, and gets no mark", "gone is not in the sheet, so its mark is only in the gradebook",
		}, remarks, how)
	}

	filled, remarks, err := fill(t, "LastName,FirstName,ID,Section,Only (1)\nDoe,Ada,11,A,\n", "", mark(roster.Canvas, "11", "doeada", 5))
	require.NoError(t, err)
	require.Equal(t, "LastName,FirstName,ID,Section,Only (1)\nDoe,Ada,11,A,5\n", filled)
	require.Contains(t, remarks[0], "not scaled")
}

func TestMoodle(t *testing.T) {
	want := "\ufeff" + strings.NewReplacer("100.00", "100", "7.50", "7.5", "=1+1", "'=1+1").Replace(moodleSheet)
	want = strings.Replace(strings.Replace(want, "R&D_1,,", "R&D_1,55,", 1), "R&D_1,,", "R&D_1,100,", 1)
	for how, text := range asSaved(t, moodleSheet) {
		filled, remarks, err := fill(t, text, "", mark(roster.Moodle, "21", "Zoë Doe", 5.5), mark(roster.Moodle, "22", "Lee Bo", 11))
		require.NoError(t, err, how)
		require.Equal(t, want, filled, how)
		require.Equal(t, []string{"Bo Lee (22) gets the maximum and not 110, which Moodle would skip", "Cy Oh (23) handed in nothing"}, remarks[1:], how)
	}
	for how, text := range asSaved(t, germanSheet) {
		filled, _, err := fill(t, text, "", mark(roster.Moodle, "21", "Teilnehmerin", 3.25))
		require.NoError(t, err, how)
		require.Contains(t, filled, "geändert (Bewertung),Feedback als Kommentar\nTeilnehmer/in21,Zoë Doe,Abgegeben,7,6.5,20,Ja,-,-,\nTeilnehmer/in22,Bo Lee,Abgegeben,7,20,20,", how)
	}
}

func TestWhoseRowItIs(t *testing.T) {
	for _, c := range []struct {
		sheet  string
		grades []report.Grade
		want   string // each row's mark, or part of the error
	}{
		{moodleSheet, []report.Grade{mark(roster.Moodle, "23", "Ramp;D 1", 1), mark(roster.Moodle, "21", "7", 2)}, "10|10|20"},
		{moodleSheet, []report.Grade{mark(roster.Moodle, "21", "RD 1", 1), mark(roster.Moodle, "22", "R:D 1", 1)}, "are both from Zoë Doe (21)"},
		{moodleSheet, []report.Grade{mark(roster.Moodle, "21", "Another group", 1)}, "nobody who handed in is in this sheet"},
		{moodleSheet, []report.Grade{mark(roster.Moodle, "21", "Zoë", 1), mark(roster.Moodle, "22", "Bo", 2), mark(roster.Moodle, "23", "Submitted", 3)}, "10|20|7.5"},
		{moodleSheet, []report.Grade{mark(roster.Plain, "", "BO@example.com", 1), mark(roster.Plain, "", "21", 2)}, "|10|7.5"},
		{moodleSheet, []report.Grade{mark(roster.Plain, "", "Submitted", 1)}, "may be from Zoë Doe (21) or from Bo Lee (22)"},
		{moodleSheet, []report.Grade{mark(roster.Canvas, "21", "doezoë", 1)}, "nobody who handed in"},
		{canvasSheet, []report.Grade{mark(roster.Gradescope, "0012", "Zoë", 8)}, "12.5|10|2.5|7.5|EX"},
		{canvasSheet, []report.Grade{mark(roster.Canvas, "11", "doezoë", 1), mark(roster.Plain, "", "zoe@example.com", 2)}, "with -update"},
	} {
		column, title := 5, map[string]string{canvasSheet: "8"}[c.sheet]
		filled, _, err := fill(t, c.sheet, title, c.grades...)
		if !strings.Contains(c.want, "|") {
			require.ErrorContains(t, err, c.want)
			continue
		}
		require.NoError(t, err, c.want)
		rows, _ := csv.NewReader(strings.NewReader(filled)).ReadAll()
		var marks []string
		for _, row := range rows[1:] {
			marks = append(marks, row[column])
		}
		require.Equal(t, c.want, strings.Join(marks, "|"))
	}
}

func TestBadSheets(t *testing.T) {
	cyrillic, _ := charmap.Windows1251.NewEncoder().String("Идентификатор,Имя\n")
	for _, c := range []struct{ sheet, old, new, title, want string }{
		{canvasSheet, "", "", "", "one of\n  Quiz (7)\n  Week 1 (8)"},
		{canvasSheet, "", "", "Week 2", `no assignment is called "Week 2"`},
		{canvasSheet, "", "", "Current Score", "no assignment is called"},
		{canvasSheet, "Quiz", "Week 1", "Week 1", "one of\n  Week 1 (7)\n  Week 1 (8)"},
		{canvasSheet, "Section", "Class", "8", "the column Section is missing"},
		{canvasSheet, ",13,", ",1.2E+16,", "8", "line 6: \"1.2E+16\" is not one of Canvas's IDs: a spreadsheet has rewritten it"},
		{canvasSheet, ",13,", ",,", "8", "line 6: this row has no ID"},
		{canvasSheet, ",13,", ",11,", "8", "line 6: '=cmd (11) is on line 4 too"},
		{canvasSheet, "12.50", `"1,000"`, "8", "line 3: the points possible"},
		{canvasSheet, `"Ng, Di"`, `"Ng, Di`, "8", "line 7: a quotation mark"},
		{canvasSheet, "7.50", "7,5,0", "8", "line 6: there are more cells"},
		{moodleSheet, "Maximum grade", "Scale", "", "not by a scale"},
		{moodleSheet, "Last modified (grade)", "When", "", "the column Last modified (grade) is missing"},
		{moodleSheet, "7.50,100.00", "7.50,10", "", "line 5: the maximum grade"},
		{moodleSheet, "", "", "Week 1", "leave out -column"},
		{germanSheet, "Bewertung,", "??????,", "", "lost their letters"},
		{cyrillic, "", "", "", "neither UTF-8 nor Windows-1252"},
		{"PK\x03\x04", "", "", "", "a workbook"},
		{"First name,Last name\nAda,Doe\n", "", "", "", "expected Canvas's exported gradebook"},
		{"", "", "", "", "expected Canvas's exported gradebook"},
	} {
		_, err := Read(file(t, strings.Replace(c.sheet, c.old, c.new, 1)), c.title)
		require.ErrorContains(t, err, c.want)
	}
}

func TestAdjustments(t *testing.T) {
	for how, text := range asSaved(t, "Reason,name,ID,Points,set_score\n\"late; très, très\",Zoë,7,-1.5,\nbonus,,007,+2,\n,Lee,1,,\nill,,Bo,,7.5\n") {
		all, remarks, err := ReadAdjustments(file(t, text))
		require.NoError(t, err, how)
		require.Equal(t, how == "Windows-1252", remarks != nil, "%s: %s", how, remarks)
		var got []string
		for _, a := range all {
			got = append(got, a.ID+" "+a.String())
		}
		require.Equal(t, []string{"Bo set to 7.5: ill", "7 adjusted by -1.5: late; très, très", "007 adjusted by +2: bonus"}, got, how)
	}
	for _, text := range []string{"id,points,reason\n7,−1,x", "id;points;reason\n7;\x961;x"} {
		all, _, err := ReadAdjustments(file(t, text))
		require.NoError(t, err)
		require.Equal(t, -1.0, all[0].Points)
	}
	for row, want := range map[string]string{
		"7,-1,5,late,x": "more cells", "7,-10%,late": "not a number", "7,NaN,x": "not a number", "7,,late": "not a number", "7,1.000,x": "decimals or thousands",
		",1,x": "the id is empty", "7,1,x,2": "in a row without points", "7,,x,-2": "0 or more",
	} {
		_, _, err := ReadAdjustments(file(t, "id,points,reason,set_score\n"+row))
		require.ErrorContains(t, err, "line 2: ", row)
		require.ErrorContains(t, err, want, row)
	}
	for _, text := range []string{"7,-1,late", "id,points\n7,1", "id,points,reason,points\n"} {
		_, _, err := ReadAdjustments(file(t, text))
		require.ErrorContains(t, err, "columns", text)
	}
}
