package main

import (
	"fmt"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/report"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

func init() {
	register(command{
		name: "progress", audience: students, run: (*tool).progress,
		summary: "what is solved, and the next exercise",
	})
}

// progress runs the exercises' tests where they are.
func (t *tool) progress(args []string) error {
	timeout := t.timeoutFlag()
	if _, err := t.operands(args, 0, 0, "no arguments"); err != nil {
		return err
	}
	exercises, err := t.course.Exercises()
	if err != nil {
		return err
	}
	fmt.Fprintf(t.stderr, "Testing %d exercises. The first time is slow, since each must be built...\n", len(exercises))
	results, err := trial.InPlace(t.ctx, t.course, exercises, *timeout, nil)
	if err != nil {
		return err
	}

	var rows [][]string
	var next *trial.Result
	for _, r := range results {
		if !r.Solved() && next == nil {
			next = &r
		}
		rows = append(rows, []string{r.ID(), report.OutOf(r.Score(), float64(r.Points)), r.Status()})
	}
	display.Table(t.stdout, append(rows, []string{"total", report.OutOf(trial.Total(results))}))
	if next == nil {
		fmt.Fprintln(t.stdout, "\nEvery exercise is solved.")
		return nil
	}
	fmt.Fprint(t.stdout, display.Escape(fmt.Sprintf("\nNext: %s\n  Read:  %s/README.md\n  Check: go test ./%[2]s\n  Now:   %s\n  Stuck: go tool course hint %s\n",
		next.Title, next.Dir, next.Reasons()[0], next.Name())))
	return nil
}
