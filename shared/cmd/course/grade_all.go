package main

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"strings"
	"sync"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/instructor/sandbox"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/instructor/report"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
	"example.com/vareffect/shared/cmd/course/internal/instructor/submission"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// gradeAll grades submissions side by side. It records a grade for each student, in
// the submissions' order, and says on standard error how it is going.
func (t *tool) gradeAll(submissions []*roster.Submission, exercises []*catalog.Exercise, timeout time.Duration, record func(report.Grade) error) error {
	finder, err := t.finder(exercises)
	if err != nil {
		return err
	}
	grader, err := trial.NewGrader(t.ctx, t.course, sandbox.For(t.course), exercises, timeout)
	if err != nil {
		return err
	}

	type graded struct {
		notes, missing []string
		results        []trial.Result
		err            error
	}
	queue, done := make(chan int, len(submissions)), make([]chan graded, len(submissions))
	for i := range submissions {
		queue <- i
		done[i] = make(chan graded, 1)
	}
	close(queue)
	ctx, cancel := context.WithCancel(t.ctx)
	var workers sync.WaitGroup
	defer workers.Wait() // they have files to remove
	defer cancel()
	var finding sync.Mutex // one student's archives are in memory at a time
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := range queue {
				if ctx.Err() != nil {
					done[i] <- graded{err: ctx.Err()}
					continue
				}
				finding.Lock()
				work := finder.Find(submissions[i])
				finding.Unlock()
				results, err := grader.Grade(ctx, work)
				done[i] <- graded{work.Notes, work.Missing, results, err}
			}
		})
	}

	start := time.Now()
	for i, s := range submissions {
		if len(submissions) > 1 {
			fmt.Fprintf(t.stderr, "[%d/%d] %s%s\n", i+1, len(submissions), display.Cell(s.Label), timeLeft(time.Since(start), i, len(submissions)))
		}
		work := <-done[i]
		if t.remark(s.Label, work.notes); work.missing != nil {
			t.remark(s.Label, []string{"found no source for " + strings.Join(work.missing, ", ")})
		}
		if work.err != nil {
			return work.err
		}
		g := report.Grade{Submission: s.Label, Notes: work.notes, Results: work.results}
		for j := range max(1, len(s.Students)) { // everybody in a group gets a row
			if s.Students != nil {
				g.Student = &s.Students[j]
			}
			if err := record(g); err != nil {
				return err
			}
		}
	}
	return t.ctx.Err()
}

// finder knows the exercises after -through as well, unless one is unfinished, so that it can name work on them.
func (t *tool) finder(graded []*catalog.Exercise) (*submission.Finder, error) {
	if whole, err := catalog.Find(t.course.Root); err == nil {
		if f, err := submission.NewFinder(whole, graded); err == nil {
			return f, nil
		}
	}
	return submission.NewFinder(t.course, graded)
}

// timeLeft supposes that the rest go as those that are done.
func timeLeft(spent time.Duration, done, all int) string {
	if done == 0 {
		return ""
	}
	left := spent / time.Duration(done) * time.Duration(all-done)
	if left < 90*time.Second {
		return fmt.Sprintf(" (about %.0f s left)", math.Ceil(left.Seconds()))
	}
	return fmt.Sprintf(" (about %.0f min left)", left.Minutes())
}
