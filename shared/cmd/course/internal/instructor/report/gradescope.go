package report

import (
	"encoding/json"
	"io"

	"example.com/vareffect/shared/cmd/course/internal/display"
)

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
	score, _ := g.Total()
	report := struct {
		Score  float64 `json:"score"`
		Output string  `json:"output,omitempty"`
		// All of these may quote a student, and the first is HTML unless we say otherwise.
		OutputFormat     string  `json:"output_format"`
		TestOutputFormat string  `json:"test_output_format"`
		TestNameFormat   string  `json:"test_name_format"`
		Tests            []entry `json:"tests"`
	}{Score: display.Round(score), OutputFormat: "text", TestOutputFormat: "text", TestNameFormat: "text"}
	for _, note := range g.notes() {
		report.Output += display.Cell(note) + "\n"
	}
	for _, r := range g.Results {
		if r.Vet != "" {
			report.Output += display.Cell(r.ID()+": "+r.Reasons()[0]) + "\n"
		}
		// The shares are shown in hundredths, and still add up to the points.
		upTo := func(tests int) float64 { return display.Round(float64(r.Points*tests) / float64(len(r.Tests))) }
		for i, t := range r.Tests {
			e := entry{Name: r.ID() + ": " + t.Name, MaxScore: display.Round(upTo(i+1) - upTo(i)), Status: "failed", Visibility: "visible"}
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
