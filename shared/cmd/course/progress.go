package main

import (
	"fmt"
	"os"
	"strings"
	"time"
)

func (t *tool) timeoutFlag() *time.Duration {
	timeout := 30 * time.Second
	t.flags.Func("timeout", "", func(text string) (err error) {
		if timeout, err = time.ParseDuration(text); err != nil || timeout <= 0 {
			return usage("expected a duration such as 30s")
		}
		return nil
	})
	return &timeout
}

// progress runs the exercises' tests where they are.
func (t *tool) progress(args []string) error {
	timeout := t.timeoutFlag()
	if _, err := t.operands(args, 0, 0, "no arguments"); err != nil {
		return err
	}
	exercises, err := t.course.exercises()
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "course-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	fmt.Fprintf(t.stderr, "Testing %d exercises. The first time is slow, since each must be built...\n", len(exercises))
	results := newResults(exercises)
	if err := (&runner{course: t.course, timeout: *timeout, scratch: scratch}).runAll(t.ctx, results); err != nil {
		return err
	}

	var rows [][]string
	var next *result
	for _, r := range results {
		state := "solved"
		if r.passed() < len(r.tests) {
			if state = fmt.Sprintf("%d of %d tests", r.passed(), len(r.tests)); next == nil {
				next = &r
			}
		}
		rows = append(rows, []string{r.id(), outOf(r.score(), float64(r.points)), state})
	}
	printTable(t.stdout, append(rows, []string{"total", outOf(total(results))}))
	if next == nil {
		fmt.Fprintln(t.stdout, "\nEvery exercise is solved.")
		return nil
	}
	fmt.Fprint(t.stdout, escape(fmt.Sprintf("\nNext: %s\n  Read:  %s/README.md\n  Check: go test ./%[2]s\n  Now:   %s\n  Hint:  %s\n",
		next.title, next.dir, next.reasons()[0], strings.ReplaceAll(next.hint, "\n", "\n         "))))
	return nil
}
