package report

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// feedback has the scores, and then what each lost test said.
func feedback(g Grade) string {
	var w strings.Builder
	fmt.Fprintf(&w, "Feedback for %s: %s\n\n", g.Title(), display.OutOf(g.Total()))
	var rows [][]string
	for _, r := range g.Results {
		rows = append(rows, []string{"  " + r.ID(), display.OutOf(r.Score(), float64(r.Points)), r.Status()})
	}
	display.Table(&w, rows)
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
		var verdicts []trial.Verdict // a compile error is told once
		tests := map[trial.Verdict][]string{}
		for _, t := range r.Tests {
			if v := r.Verdicts[t.Name]; !v.Passed {
				if tests[v] = append(tests[v], t.Name); len(tests[v]) == 1 {
					verdicts = append(verdicts, v)
				}
			}
		}
		for _, v := range verdicts {
			lost := strings.Join(tests[v], ", ")
			if len(tests[v]) == len(r.Tests) {
				lost = "Every test"
			}
			fmt.Fprintf(&w, "\n%s\n", lost)
			for line := range strings.Lines(explain(v)) {
				fmt.Fprintln(&w, strings.TrimRight("    "+strings.TrimPrefix(line, "    "), " \n"))
			}
		}
	}
	return w.String()
}

// moodleFeedback packs the feedback under the download's own names, by which Moodle's
// mod/assign/feedback/file/importziplib.php knows whose it is. It is nil if none came from Moodle.
func moodleFeedback(grades []Grade) ([]byte, error) {
	var packed bytes.Buffer
	archive, packing := zip.NewWriter(&packed), false
	for _, g := range grades {
		if s := g.Who(); s.Prefix != "" && s.ID != "" {
			w, err := archive.CreateHeader(&zip.FileHeader{Name: s.Prefix + "feedback.txt", Method: zip.Deflate, Modified: time.Now()})
			if err != nil {
				return nil, err
			}
			w.Write([]byte(feedback(g))) // to memory
			packing = true
		}
	}
	if err := archive.Close(); err != nil || !packing {
		return nil, err
	}
	return packed.Bytes(), nil
}
