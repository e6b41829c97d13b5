package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// Each report is written a submission at a time, so that an interrupted run keeps what it has.
var reports = map[string]func(w io.Writer, submission string, results []result, first bool){
	"table": tableReport, "csv": csvReport, "gradescope": gradescopeReport,
}

func round(score float64) float64 { return math.Round(score*100) / 100 }

func number(score float64) string { return strconv.FormatFloat(round(score), 'f', -1, 64) }

func outOf(score, points float64) string { return number(score) + "/" + number(points) }

func tableReport(w io.Writer, submission string, results []result, first bool) {
	if !first {
		fmt.Fprintln(w)
	}
	fmt.Fprintf(w, "%s: %s\n", cell(submission), outOf(total(results)))
	var rows [][]string
	for _, r := range results {
		row := []string{"  " + r.id(), outOf(r.score(), float64(r.points)), fmt.Sprintf("%d of %d tests", r.passed(), len(r.tests))}
		for _, reason := range r.reasons() {
			rows, row = append(rows, append(row, reason)), []string{"", "", ""}
		}
		if row[0] != "" {
			rows = append(rows, row)
		}
	}
	printTable(w, rows)
}

func csvReport(w io.Writer, submission string, results []result, first bool) {
	score, points := total(results)
	header, row := []string{"submission", "score", "max_score"}, []string{asText(submission), number(score), number(points)}
	var notes []string
	for _, r := range results {
		header, row = append(header, r.id()), append(row, number(r.score()))
		if reasons := r.reasons(); reasons != nil {
			notes = append(notes, r.id()+": "+strings.Join(reasons, "; "))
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
	text = cell(text)
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsRune("=+-@＝＋－＠", []rune(trimmed)[0]) {
		return "'" + text
	}
	return text
}

// gradescopeReport writes Gradescope's results.json.
func gradescopeReport(w io.Writer, _ string, results []result, _ bool) {
	type entry struct {
		Name       string  `json:"name"`
		Score      float64 `json:"score"`
		MaxScore   float64 `json:"max_score"`
		Status     string  `json:"status"`
		Output     string  `json:"output,omitempty"`
		Visibility string  `json:"visibility"`
	}
	score, _ := total(results)
	report := struct {
		Score float64 `json:"score"`
		Tests []entry `json:"tests"`
	}{Score: round(score)}
	for _, r := range results {
		for _, t := range r.tests {
			e := entry{Name: r.id() + ": " + t.name, MaxScore: float64(r.points) / float64(len(r.tests)), Status: "failed", Visibility: "visible"}
			if v := r.verdicts[t.name]; v.passed {
				e.Score, e.Status = e.MaxScore, "passed"
			} else if e.Output = escape(v.output); !strings.Contains(v.output, v.reason) {
				e.Output = escape(v.reason + "\n" + v.output)
			}
			if t.hidden {
				e.Visibility = "after_published"
			}
			report.Tests = append(report.Tests, e)
		}
	}
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	out.Encode(report)
}
