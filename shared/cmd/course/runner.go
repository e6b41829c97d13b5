package main

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"time"
)

// A runner runs the tests of exercises, whatever the code under test does.
type runner struct {
	course  *course
	timeout time.Duration
	scratch string // for temporary files, which a killed process cannot remove
	// sentinel, if set, is a test that runs first. Until it has passed,
	// what looks like a result is only something that an init function printed.
	sentinel string
}

// runAll tests several exercises at a time, and fills in their verdicts.
func (r *runner) runAll(ctx context.Context, results []result) error {
	var group sync.WaitGroup
	errs := make([]error, len(results))
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	for i, res := range results {
		slots <- struct{}{}
		group.Go(func() {
			errs[i] = r.run(ctx, res)
			<-slots
		})
	}
	group.Wait()
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}

// run starts again after each test that brings the test program down, so that it hides no other.
func (r *runner) run(ctx context.Context, res result) error {
	for left := r.timeout; len(res.verdicts) < len(res.tests); {
		before := len(res.verdicts)
		a := attempt{runner: r, result: res, trusted: r.sentinel == "", output: map[string][]byte{}}
		if err := a.run(ctx, left); err != nil {
			return err
		}
		if left -= a.took; len(res.verdicts) == before || left <= 0 {
			res.failRest(a.crash(""))
		}
	}
	return nil
}
