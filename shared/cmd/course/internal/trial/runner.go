// Package trial runs the tests of exercises, whatever the code under test does.
//
// It builds them in the course's own directory, where the build cache knows the steps.
// What it must add or replace there, it shows the go command through an overlay.
package trial

import (
	"cmp"
	"context"
	"crypto/rand"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// InPlace tests exercises where they are, each for at most timeout, and returns the results in the same order.
// Unless it is nil, each gets every result as soon as it is known, one call at a time.
func InPlace(ctx context.Context, c *catalog.Course, exercises []*catalog.Exercise, timeout time.Duration, each func(Result)) ([]Result, error) {
	r, err := newRunner(c, timeout)
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(r.scratch)
	results := newResults(exercises)
	return results, r.runAll(ctx, results, each)
}

// A runner tests one version of the exercises' source.
type runner struct {
	course  *catalog.Course
	timeout time.Duration
	scratch string  // for temporary files, which a killed process cannot remove
	tree    string  // the copy of the course that the tests run in
	sources overlay // where that copy's source differs from the course's
	// sentinel is a test that runs first. Until it has passed,
	// what looks like a result is only something that an init function printed.
	sentinel string
}

func newRunner(c *catalog.Course, timeout time.Duration) (*runner, error) {
	temp, _ := filepath.Abs(os.TempDir()) // the commands run in other directories
	scratch, err := os.MkdirTemp(temp, "course-")
	return &runner{c, timeout, scratch, c.Root, overlay{}, "Test" + rand.Text()}, err
}

func (r *runner) grading() bool { return r.tree != r.course.Root }

// runAll fills in the results that are still open, several at a time.
func (r *runner) runAll(ctx context.Context, results []Result, each func(Result)) error {
	var open []*catalog.Exercise
	for _, res := range results {
		if !res.decided() {
			open = append(open, res.Exercise)
		}
	}
	bundle, bundled, err := r.bundle(ctx, open)
	if err != nil {
		return err
	}
	vetBundled := sync.OnceValue(func() map[*catalog.Exercise]string { return r.vet(ctx, bundled) })
	test := func(res *Result) error {
		program, inBundle := bundle, slices.Contains(bundled, res.Exercise)
		if !inBundle {
			var err error
			if program, err = r.buildAlone(ctx, *res); err != nil {
				return err
			}
		}
		if err := r.run(ctx, program, *res); err != nil {
			return err
		}
		switch {
		case !res.Solved():
		case inBundle && r.grading():
			res.Vet = vetBundled()[res.Exercise]
		default:
			res.Vet = r.vet(ctx, []*catalog.Exercise{res.Exercise})[res.Exercise]
		}
		return ctx.Err()
	}

	var group sync.WaitGroup
	var telling sync.Mutex
	errs := make([]error, len(results))
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	for i := range results {
		if results[i].decided() {
			continue
		}
		slots <- struct{}{}
		group.Go(func() {
			defer func() { <-slots }()
			if errs[i] = test(&results[i]); errs[i] == nil && each != nil {
				telling.Lock()
				defer telling.Unlock()
				each(results[i])
			}
		})
	}
	group.Wait()
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}

// grace is what the remaining tests get once an exercise has used up its time.
const grace = 3 * time.Second

// run starts again after each test that brings the test program down, so that it hides no other.
func (r *runner) run(ctx context.Context, program string, res Result) error {
	for deadline := time.Now().Add(r.timeout); !res.decided(); {
		a, err := r.attempt(ctx, program, res, max(time.Until(deadline), min(grace, r.timeout)))
		if err != nil {
			return err
		}
		a.judge(res)
	}
	return nil
}
