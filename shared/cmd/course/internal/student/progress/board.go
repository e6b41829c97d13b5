// Package progress tells a student how far they are, once or at each save.
package progress

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// A Board tests exercises where they are, and shows the results.
type Board struct {
	Course  *catalog.Course
	Timeout time.Duration
	Out     io.Writer
	Screen  display.Screen // of Out
	Status  io.Writer      // for what is going on meanwhile
}

const (
	eraseLine    = "\r\x1b[K"
	reportHeight = 36 // of an exercise's failures, where they can scroll
)

// Test runs the exercises' tests, and counts them off as they end.
func (b *Board) Test(ctx context.Context, exercises []*catalog.Exercise) ([]trial.Result, error) {
	status, done := display.ScreenOf(b.Status), 0
	show := func(last string) {
		if status.Redraws {
			fmt.Fprint(b.Status, eraseLine, display.Clip(fmt.Sprintf("Testing %s %s", bar(done, len(exercises)), display.Cell(last)), status.Width-1))
		} else if done > 0 {
			fmt.Fprintf(b.Status, "Tested %d/%d: %s\n", done, len(exercises), display.Cell(last))
		}
	}
	show("(the first time is slow, since each must be built)")
	if status.Redraws {
		defer fmt.Fprint(b.Status, eraseLine)
	}
	return trial.InPlace(ctx, b.Course, exercises, b.Timeout, func(r trial.Result) {
		done++
		show(r.ID())
	})
}

func bar(done, all int) string {
	const size = 20
	full := size * done / max(1, all)
	return fmt.Sprintf("[%s%s] %d/%d", strings.Repeat("#", full), strings.Repeat("-", size-full), done, all)
}

// Show prints the points, and what to do next.
func (b *Board) Show(results []trial.Result) {
	b.table(results)
	next := slices.IndexFunc(results, isUnsolved)
	if next < 0 {
		fmt.Fprintln(b.Out, "\n"+b.Screen.Paint(display.Green, allSolved(results)))
		if note := moreTests(results); note != "" {
			fmt.Fprintln(b.Out, note)
		}
		return
	}
	r := results[next]
	if len(results) == 1 {
		fmt.Fprint(b.Out, "\n", strings.Join(b.failures(r, reportHeight), "\n"), "\n")
	}
	fmt.Fprintf(b.Out, "\n%s\n", b.Screen.Paint(display.Bold, "Next: "+display.Cell(r.Title)))
	advice := fmt.Sprintf("  Read:  %s/README.md\n  Check: go test ./%[1]s\n", r.Dir)
	if len(results) > 1 {
		advice += "  Now:   " + firstReason(r) + "\n"
	}
	if r.Hints != nil {
		advice += "  Stuck: go tool course hint " + ShortName(b.Course, r.Exercise) + "\n"
	}
	fmt.Fprint(b.Out, strings.Join(b.Screen.Fold(display.Escape(advice)), "\n"))
}

func isUnsolved(r trial.Result) bool { return !r.Solved() }

func allSolved(results []trial.Result) string {
	if len(results) == 1 {
		return display.Cell(results[0].Name()) + " is solved."
	}
	return fmt.Sprintf("All %d exercises are solved.", len(results))
}

// moreTests is for a handout, which is a copy without hidden tests.
func moreTests(results []trial.Result) string {
	for _, r := range results {
		if slices.ContainsFunc(r.Tests, func(t catalog.Test) bool { return t.Hidden }) {
			return ""
		}
	}
	return "Grading has more tests: check your work against each sentence of the statement."
}

// table gives the stages' exercises a total of their own, since they are outside the steps' points.
func (b *Board) table(results []trial.Result) {
	var rows [][]string
	var styles []display.Style
	add := func(style display.Style, cells ...string) { rows, styles = append(rows, cells), append(styles, style) }
	for _, stages := range []bool{false, true} {
		part := slices.DeleteFunc(slices.Clone(results), func(r trial.Result) bool { return r.Step.IsStage() != stages })
		total := "total"
		if stages && len(part) > 0 && rows != nil {
			add(display.Plain, "", "", "")
			add(display.Bold, "Beyond the steps, and counted apart:", "", "")
			total = "total beyond the steps"
		}
		for _, r := range part {
			style := display.Plain
			if r.Solved() {
				style = display.Green
			} else if r.Passed() > 0 {
				style = display.Yellow
			}
			add(style, r.ID(), display.OutOf(r.Score(), float64(r.Points)), r.Status())
		}
		if len(part) > 0 && len(results) > 1 {
			add(display.Bold, total, display.OutOf(trial.Total(part)), "")
		}
	}
	for i, line := range display.Table(rows) {
		fmt.Fprintln(b.Out, b.Screen.Paint(styles[i], line))
	}
}

// ShortName is an exercise's base name, unless that stands for more.
func ShortName(c *catalog.Course, e *catalog.Exercise) string {
	if alike, _ := c.Select(e.Name()); len(alike) == 1 {
		return e.Name()
	}
	return e.ID()
}

// Hint is an exercise's nth hint, counted from 1, under a heading.
func Hint(s display.Screen, e *catalog.Exercise, n int) string {
	h := e.Hints[n-1]
	heading := fmt.Sprintf("%s, hint %d of %d", e.Title, n, len(e.Hints))
	if h.Label != "" {
		heading += ": " + h.Label
	}
	paragraphs := strings.Split(h.Text, "\n\n")
	for i, text := range paragraphs {
		if s.Width > 0 && !notProse.MatchString(text) && !strings.Contains(h.Text, "```") {
			paragraphs[i] = strings.ReplaceAll(text, "\n", " ") // to be filled to the terminal's width
		}
	}
	return s.Paint(display.Bold, display.Cell(heading)) + "\n\n" + strings.Join(s.Fold(display.Escape(strings.Join(paragraphs, "\n\n"))), "\n")
}

var notProse = regexp.MustCompile(`(?m)^([ \t|>]|[-*] |\d+\. )`)
