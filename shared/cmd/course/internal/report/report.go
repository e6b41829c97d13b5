// Package report writes grades for people and for programs.
package report

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/roster"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// A Grade is how one student fared.
type Grade struct {
	Submission string
	Student    *roster.Student // nil unless the submission came in a class's download
	Notes      []string        // about the files that were handed in
	Results    []trial.Result
}

// Formats has the reports by name. Each is written a grade at a time, so that an interrupted run keeps what it has.
var Formats = map[string]func(w io.Writer, g Grade, first bool){
	"table": tableReport, "csv": csvReport, "gradescope": gradescopeReport,
}

// Title names the submission and, where that tells more, the student.
func (g Grade) Title() string {
	title := g.Submission
	if s := g.Student; s != nil && !strings.Contains(title, s.Name) {
		title += " (" + s.Name + ")"
	}
	return display.Cell(title)
}

func round(score float64) float64 { return math.Round(score*100) / 100 }

func number(score float64) string { return strconv.FormatFloat(round(score), 'f', -1, 64) }

// OutOf writes a score as 7.5/10.
func OutOf(score, points float64) string { return number(score) + "/" + number(points) }

func tableReport(w io.Writer, g Grade, first bool) {
	if !first {
		fmt.Fprintln(w)
	}
	fmt.Fprintf(w, "%s: %s\n", g.Title(), OutOf(trial.Total(g.Results)))
	var rows [][]string
	for _, r := range g.Results {
		row := []string{"  " + r.ID(), OutOf(r.Score(), float64(r.Points)), fmt.Sprintf("%d of %d tests", r.Passed(), len(r.Tests))}
		for _, reason := range r.Reasons() {
			rows, row = append(rows, append(row, reason)), []string{"", "", ""}
		}
		if row[0] != "" {
			rows = append(rows, row)
		}
	}
	display.Table(w, rows)
	for _, note := range g.Notes {
		fmt.Fprintf(w, "  note: %s\n", display.Cell(note))
	}
}

func csvReport(w io.Writer, g Grade, first bool) {
	header, row := g.record()
	out := csv.NewWriter(w)
	if first {
		out.Write(header)
	}
	out.Write(row)
	out.Flush()
}

// record is a grade as a spreadsheet's row.
func (g Grade) record() (header, row []string) {
	score, points := trial.Total(g.Results)
	header, row = []string{"submission", "score", "max_score"}, []string{asText(g.Submission), number(score), number(points)}
	notes := slices.Clone(g.Notes)
	for _, r := range g.Results {
		header, row = append(header, r.ID()), append(row, number(r.Score()))
		if reasons := r.Reasons(); reasons != nil {
			notes = append(notes, r.ID()+": "+strings.Join(reasons, "; "))
		}
	}
	header, row = append(header, "notes"), append(row, asText(strings.Join(notes, " | ")))
	if s := g.Student; s != nil {
		late := ""
		if s.Late {
			late = "yes"
		}
		header, row = append(header, "id", "name", "late"), append(row, asText(s.ID), asText(s.Name), late)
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

// asText keeps a spreadsheet from taking a cell for a formula.
func asText(text string) string {
	text = display.Cell(text)
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsRune("=+-@＝＋－＠", []rune(trimmed)[0]) {
		return "'" + text
	}
	return text
}

// gradescopeReport writes Gradescope's results.json.
func gradescopeReport(w io.Writer, g Grade, _ bool) {
	type entry struct {
		Name       string  `json:"name"`
		Score      float64 `json:"score"`
		MaxScore   float64 `json:"max_score"`
		Status     string  `json:"status"`
		Output     string  `json:"output,omitempty"`
		Visibility string  `json:"visibility"`
	}
	score, _ := trial.Total(g.Results)
	report := struct {
		Score  float64 `json:"score"`
		Output string  `json:"output,omitempty"`
		Tests  []entry `json:"tests"`
	}{Score: round(score)}
	for _, note := range g.Notes {
		report.Output += display.Cell(note) + "\n"
	}
	for _, r := range g.Results {
		if r.Vet != "" {
			report.Output += display.Cell(r.ID()+": "+r.Reasons()[0]) + "\n"
		}
		for _, t := range r.Tests {
			e := entry{Name: r.ID() + ": " + t.Name, MaxScore: float64(r.Points) / float64(len(r.Tests)), Status: "failed", Visibility: "visible"}
			if v := r.Verdicts[t.Name]; v.Passed {
				e.Score, e.Status = e.MaxScore, "passed"
			} else {
				e.Output = explain(v)
			}
			if t.Hidden {
				e.Visibility = "after_published"
			}
			report.Tests = append(report.Tests, e)
		}
	}
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	out.Encode(report)
}
