package report

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
)

// feedback has the scores, and then what each lost test said.
func feedback(g Grade) string {
	var w strings.Builder
	fmt.Fprintf(&w, "Feedback for %s: %s\n\n", display.Cell(cmp.Or(g.Who().String(), g.Submission)), display.OutOf(g.Total()))
	var rows [][]string
	for _, r := range g.Results {
		rows = append(rows, []string{"  " + r.ID(), display.OutOf(r.Score(), float64(r.Points)), r.Status()})
	}
	fmt.Fprintln(&w, strings.Join(display.Table(rows), "\n"))
	for _, a := range g.Adjustments {
		fmt.Fprintf(&w, "  %s\n", display.Cell(a.String()))
	}
	if g.Notes != nil {
		fmt.Fprint(&w, "\nAbout your files\n")
	}
	for _, note := range g.Notes {
		fmt.Fprintf(&w, "  %s\n", display.Cell(note))
	}
	for _, r := range g.Results {
		if r.Solved() {
			continue
		}
		fmt.Fprintf(&w, "\n== %s (%s): %s\n", display.Cell(r.Title), r.ID(), display.OutOf(r.Score(), float64(r.Points)))
		if r.Vet != "" {
			fmt.Fprintf(&w, "\nEvery test passes. This costs no points, but \"go test\" fails on what go vet finds:\n    %s\n", display.Cell(r.Vet))
		}
		for _, f := range r.Failures() { // a compile error is told once
			lost := strings.Join(f.Tests, ", ")
			if len(f.Tests) == len(r.Tests) {
				lost = "Every test"
			}
			fmt.Fprintf(&w, "\n%s\n", lost)
			for line := range strings.Lines(explain(f.Verdict)) {
				fmt.Fprintln(&w, strings.TrimRight("    "+strings.TrimPrefix(line, "    "), " \n"))
			}
		}
	}
	return w.String()
}
