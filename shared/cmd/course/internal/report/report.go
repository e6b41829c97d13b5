// Package report writes grades for people and for programs.
package report

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// Formats has the reports by name. Each is written a submission at a time, so that an interrupted run keeps what it has.
var Formats = map[string]func(w io.Writer, submission string, results []trial.Result, first bool){
	"table": tableReport, "csv": csvReport, "gradescope": gradescopeReport,
}

func round(score float64) float64 { return math.Round(score*100) / 100 }

func number(score float64) string { return strconv.FormatFloat(round(score), 'f', -1, 64) }

// OutOf writes a score as 7.5/10.
func OutOf(score, points float64) string { return number(score) + "/" + number(points) }

func tableReport(w io.Writer, submission string, results []trial.Result, first bool) {
	if !first {
		fmt.Fprintln(w)
	}
	fmt.Fprintf(w, "%s: %s\n", display.Cell(submission), OutOf(trial.Total(results)))
	var rows [][]string
	for _, r := range results {
		row := []string{"  " + r.ID(), OutOf(r.Score(), float64(r.Points)), fmt.Sprintf("%d of %d tests", r.Passed(), len(r.Tests))}
		for _, reason := range r.Reasons() {
			rows, row = append(rows, append(row, reason)), []string{"", "", ""}
		}
		if row[0] != "" {
			rows = append(rows, row)
		}
	}
	display.Table(w, rows)
}

func csvReport(w io.Writer, submission string, results []trial.Result, first bool) {
	score, points := trial.Total(results)
	header, row := []string{"submission", "score", "max_score"}, []string{asText(submission), number(score), number(points)}
	var notes []string
	for _, r := range results {
		header, row = append(header, r.ID()), append(row, number(r.Score()))
		if reasons := r.Reasons(); reasons != nil {
			notes = append(notes, r.ID()+": "+strings.Join(reasons, "; "))
		}
	}
	out := csv.NewWriter(w)
	if first {
		out.Write(append(header, "notes"))
	}
	out.Write(append(row, asText(strings.Join(notes, " | "))))
	out.Flush()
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
func gradescopeReport(w io.Writer, _ string, results []trial.Result, _ bool) {
	type entry struct {
		Name       string  `json:"name"`
		Score      float64 `json:"score"`
		MaxScore   float64 `json:"max_score"`
		Status     string  `json:"status"`
		Output     string  `json:"output,omitempty"`
		Visibility string  `json:"visibility"`
	}
	score, _ := trial.Total(results)
	report := struct {
		Score float64 `json:"score"`
		Tests []entry `json:"tests"`
	}{Score: round(score)}
	for _, r := range results {
		for _, t := range r.Tests {
			e := entry{Name: r.ID() + ": " + t.Name, MaxScore: float64(r.Points) / float64(len(r.Tests)), Status: "failed", Visibility: "visible"}
			if v := r.Verdicts[t.Name]; v.Passed {
				e.Score, e.Status = e.MaxScore, "passed"
			} else if e.Output = display.Escape(v.Output); !strings.Contains(v.Output, v.Reason) {
				e.Output = display.Escape(v.Reason + "\n" + v.Output)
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
