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
	"example.com/vareffect/shared/cmd/course/internal/instructor/submission"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// gradeAll does jobs side by side. It records them in order, and says on standard error how it is going.
func (t *tool) gradeAll(jobs []job, exercises []*catalog.Exercise, timeout time.Duration, record func(*trial.Work, []trial.Result)) error {
	if len(jobs) == 0 {
		return nil
	}
	finder, err := t.finder(exercises)
	if err != nil {
		return err
	}
	grader, err := trial.NewGrader(t.ctx, t.course, sandbox.For(t.course), exercises, timeout)
	if err != nil {
		return err
	}

	type graded struct {
		*trial.Work
		results []trial.Result
		err     error
	}
	ctx, cancel := context.WithCancel(t.ctx)
	var workers sync.WaitGroup
	defer workers.Wait() // they have files to remove
	defer cancel()
	slots, done := make(chan struct{}, runtime.GOMAXPROCS(0)), make(chan chan graded, len(jobs))
	workers.Go(func() {
		for _, j := range jobs {
			slots <- struct{}{}
			g, result := graded{Work: j.kept, err: ctx.Err()}, make(chan graded, 1)
			if done <- result; g.err != nil {
				result <- g
				return
			} else if g.Work == nil {
				g.Work = finder.Find(j.Submission) // here, so that one student's archives are in memory at a time
			}
			workers.Go(func() {
				g.results, g.err = grader.Grade(ctx, g.Work)
				result <- g
				<-slots
			})
		}
	})

	start := time.Now()
	for i, s := range jobs {
		if len(jobs) > 1 {
			fmt.Fprintf(t.stderr, "[%d/%d] %s%s\n", i+1, len(jobs), display.Cell(s.Label), timeLeft(time.Since(start), i, len(jobs)))
		}
		g := <-<-done
		if g.err != nil {
			return g.err
		}
		if t.remark(s.Label, g.Notes...); g.Missing != nil {
			t.remark(s.Label, "found no source for "+strings.Join(g.Missing, ", "))
		}
		record(g.Work, g.results)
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
