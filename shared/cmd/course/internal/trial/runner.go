// Package trial runs the tests of exercises, whatever the code under test does.
package trial

import (
	"cmp"
	"context"
	"os"
	"runtime"
	"sync"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// InPlace tests exercises where they are, each for at most timeout, and returns the results in the same order.
// Unless it is nil, each gets every result as soon as it is known, one call at a time.
func InPlace(ctx context.Context, c *catalog.Course, exercises []*catalog.Exercise, timeout time.Duration, each func(Result)) ([]Result, error) {
	scratch, err := os.MkdirTemp("", "course-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	results := newResults(exercises)
	return results, (&runner{course: c, timeout: timeout, scratch: scratch}).runAll(ctx, results, each)
}

// A runner runs the tests of exercises, whatever the code under test does.
type runner struct {
	course  *catalog.Course
	timeout time.Duration
	scratch string // for temporary files, which a killed process cannot remove
	// sentinel, if set, is a test that runs first. Until it has passed,
	// what looks like a result is only something that an init function printed.
	sentinel string
}

// runAll tests several exercises at a time, and fills in their verdicts.
func (r *runner) runAll(ctx context.Context, results []Result, each func(Result)) error {
	var group sync.WaitGroup
	var telling sync.Mutex
	errs := make([]error, len(results))
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	for i, res := range results {
		slots <- struct{}{}
		group.Go(func() {
			if errs[i] = r.run(ctx, res); errs[i] == nil && each != nil {
				telling.Lock()
				each(res)
				telling.Unlock()
			}
			<-slots
		})
	}
	group.Wait()
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}

// run starts again after each test that brings the test program down, so that it hides no other.
func (r *runner) run(ctx context.Context, res Result) error {
	for left := r.timeout; len(res.Verdicts) < len(res.Tests); {
		before := len(res.Verdicts)
		a := attempt{runner: r, Result: res, trusted: r.sentinel == "", output: map[string][]byte{}}
		if err := a.run(ctx, left); err != nil {
			return err
		}
		if left -= a.took; len(res.Verdicts) == before || left <= 0 {
			res.failRest(a.crash(""))
		}
	}
	return nil
}
