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
	queue, done := make(chan int, len(jobs)), make([]chan graded, len(jobs))
	for i := range jobs {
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
				g := graded{Work: jobs[i].kept, err: ctx.Err()}
				if g.err == nil && g.Work == nil {
					finding.Lock()
					g.Work = finder.Find(jobs[i].Submission)
					finding.Unlock()
				}
				if g.err == nil {
					g.results, g.err = grader.Grade(ctx, g.Work)
				}
				done[i] <- g
			}
		})
	}

	start := time.Now()
	for i, s := range jobs {
		if len(jobs) > 1 {
			fmt.Fprintf(t.stderr, "[%d/%d] %s%s\n", i+1, len(jobs), display.Cell(s.Label), timeLeft(time.Since(start), i, len(jobs)))
		}
		g := <-done[i]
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
