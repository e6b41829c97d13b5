// Package report writes grades for people and for programs.
package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// Formats has the reports by name. Each is written a grade at a time, so that an interrupted run keeps what it has.
var Formats = map[string]func(w io.Writer, g Grade, first bool){
	"table": tableReport, "csv": csvReport, "gradescope": gradescopeReport,
}

func tableReport(w io.Writer, g Grade, first bool) {
	if !first {
		fmt.Fprintln(w)
	}
	fmt.Fprintf(w, "%s: %s\n", g.Title(), display.OutOf(g.Total()))
	var rows [][]string
	for _, r := range g.Results {
		row := []string{"  " + r.ID(), display.OutOf(r.Score(), float64(r.Points)), fmt.Sprintf("%d of %d tests", r.Passed(), len(r.Tests))}
		for _, reason := range r.Reasons() {
			rows, row = append(rows, append(row, reason)), []string{"", "", ""}
		}
		if row[0] != "" {
			rows = append(rows, append(row, ""))
		}
	}
	fmt.Fprintln(w, strings.Join(display.Table(rows), "\n"))
	for _, note := range g.notes() {
		fmt.Fprintf(w, "  note: %s\n", display.Cell(note))
	}
}

func csvReport(w io.Writer, g Grade, first bool) {
	header, row := g.record()
	if first {
		csv.NewWriter(w).WriteAll([][]string{header})
	}
	csv.NewWriter(w).WriteAll([][]string{row})
}

// record is a grade as a spreadsheet's row.
func (g Grade) record() (header, row []string) {
	score, points := g.Total()
	header, row = []string{"submission", "score", "max_score"}, []string{AsText(g.Submission), display.Number(score), display.Number(points)}
	notes := g.notes()
	for _, r := range g.Results {
		header, row = append(header, r.ID()), append(row, display.Number(r.Score()))
		if reasons := r.Reasons(); reasons != nil {
			notes = append(notes, r.ID()+": "+strings.Join(reasons, "; "))
		}
	}
	header, row = append(header, "notes"), append(row, AsText(strings.Join(notes, " | ")))
	if s := g.Student; s != nil {
		late := ""
		if s.Late {
			late = "yes"
		}
		header, row = append(header, "id", "name", "late"), append(row, AsText(s.ID), AsText(s.Name), late)
	}
	if g.Adjustments != nil {
		header, row = append(header, "adjustment"), append(row, display.Number(g.adjustment()))
	}
	return header, row
}

// explain is all that there is to say about a lost test.
func explain(v trial.Verdict) string {
	if strings.Contains(v.Output, strings.TrimSuffix(v.Reason, "...")) {
		return display.Escape(v.Output)
	}
	return display.Escape(v.Reason + "\n" + v.Output)
}

// AsText makes a text one line that neither a terminal nor a spreadsheet obeys.
func AsText(text string) string { return Defuse(display.Cell(text)) }

// Defuse keeps a spreadsheet from taking a cell for a formula.
func Defuse(text string) string {
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsRune("=+-@＝＋－＠", []rune(trimmed)[0]) {
		return "'" + text
	}
	return text
}
