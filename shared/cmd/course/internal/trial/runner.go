// Package trial runs the tests of exercises, whatever the code under test does.
//
// It builds them in the course's own directory, where the build cache knows the steps.
// What it must add or replace there, it shows the go command through an overlay.
package trial

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// A runner tests one version of the exercises' source.
type runner struct {
	course  *catalog.Course
	timeout time.Duration
	slots   slots
	grader  *Grader           // nil for a student's own run, which is not confined
	each    func(Result)      // may be nil
	changed map[string][]byte // where the source differs from the course's; nil hides a file

	scratch string // for temporary files, which a killed process cannot remove
	telling sync.Mutex
}

// slots keep as many builds and tests going as there are processors.
type slots chan struct{}

func newSlots() slots { return make(slots, runtime.GOMAXPROCS(0)) }

func (s slots) take() (release func()) {
	s <- struct{}{}
	return func() { <-s }
}

// runAll fills in the results that are still open.
func (r *runner) runAll(ctx context.Context, results []Result) (err error) {
	temp, _ := filepath.Abs(os.TempDir()) // the commands run in other directories
	if r.scratch, err = os.MkdirTemp(temp, "course-"); err != nil {
		return err
	}
	defer os.RemoveAll(r.scratch)
	var first, second []*suite
	for i := range results {
		res, source := &results[i], r.changed
		if res.decided() {
			continue
		}
		if r.grader == nil {
			source = sourceOf(r.course.Files, res.Exercise)
		}
		if s := readSuite(r.course.Files, res, source); s.eager && r.grader != nil {
			first, second = append(first, s.only(false)), append(second, s.only(true))
		} else {
			first = append(first, s)
		}
	}
	if err := r.test(ctx, first); err != nil {
		return err
	}
	if err := r.test(ctx, second); err != nil || r.grader == nil {
		return err
	}
	var all []*Result
	for i := range results {
		all = append(all, &results[i])
	}
	defer r.slots.take()()
	r.vet(ctx, all...)
	return ctx.Err()
}

// test links suites into one program, since that is most of what a run costs. Sharing
// only saves time: if the program does not compile or start, it is split until the fault is alone.
func (r *runner) test(ctx context.Context, suites []*suite) error {
	if len(suites) == 0 {
		return ctx.Err()
	}
	blamed := slices.IndexFunc(suites, func(s *suite) bool { return s.needsGoTest })
	if blamed >= 0 && len(suites) > 1 {
		return r.split(ctx, suites, blamed)
	}
	p, fault, err := r.open(ctx, suites)
	switch {
	case err != nil:
		return err
	case p != nil:
		defer p.Close()
		return inParallel(suites, func(s *suite) error { return r.run(ctx, p, s) })
	case len(suites) > 1:
		return r.split(ctx, suites, slices.IndexFunc(suites, func(s *suite) bool {
			return regexp.MustCompile(regexp.QuoteMeta(s.Dir) + `[/:\s]`).MatchString(filepath.ToSlash(fault.Output))
		}))
	}
	defer r.slots.take()()
	s := suites[0]
	if r.grader != nil && s.hasHidden() && strings.HasPrefix(fault.Reason, notCompiled) {
		if err := r.discreetly(ctx, s); err != nil {
			return err
		}
	}
	s.fail(s.tests, fault)
	return r.finish(ctx, s)
}

// split tests the blamed suite apart from the others, or each half if none is blamed.
func (r *runner) split(ctx context.Context, suites []*suite, blamed int) error {
	parts := [][]*suite{suites[:len(suites)/2], suites[len(suites)/2:]}
	if blamed >= 0 {
		parts = [][]*suite{{suites[blamed]}, slices.Concat(suites[:blamed], suites[blamed+1:])}
	}
	return inParallel(parts, func(part []*suite) error { return r.test(ctx, part) })
}

func inParallel[T any](items []T, do func(T) error) error {
	var group sync.WaitGroup
	errs := make([]error, len(items))
	for i, item := range items {
		group.Go(func() { errs[i] = do(item) })
	}
	group.Wait()
	return cmp.Or(errs...)
}

// open returns a program that has been seen to start, or else its fault.
func (r *runner) open(ctx context.Context, suites []*suite) (p Program, fault Verdict, err error) {
	defer r.slots.take()()
	file, complaints, err := r.build(ctx, suites)
	if complaints != "" || err != nil {
		return nil, compileError(complaints), err
	}
	if p = (native{file, r.course.Root, r.scratch}); r.grader != nil {
		var past Limit
		if p, past, err = r.grader.box.Open(ctx, file); past != "" || err != nil {
			return nil, Verdict{Reason: "the sandbox cannot compile it: " + string(past)}, err
		}
	}
	job := r.job(suites[0], noTest, r.timeout)
	if len(suites) > 1 {
		job.Limit = r.grace()
	}
	o, err := p.Run(ctx, job)
	if !o.Passed || err != nil {
		p.Close()
		return nil, judge(o, r.timeout), err
	}
	return p, Verdict{}, nil
}

func (r *runner) job(s *suite, test int32, limit time.Duration) Job {
	job := Job{Test: test, Limit: limit, Dir: s.Dir}
	if r.grader != nil && s.usesFiles {
		job.Files = r.grader.data
	}
	return job
}

// grace is what each remaining test gets once an exercise has used up its time.
// The sandbox counts only processor time, so it needs no allowance for a busy machine.
func (r *runner) grace() time.Duration {
	if r.grader != nil {
		return min(time.Second, r.timeout)
	}
	return min(3*time.Second, r.timeout)
}

// run runs a suite's tests in order.
func (r *runner) run(ctx context.Context, p Program, s *suite) error {
	defer r.slots.take()()
	left, looped := r.timeout, false
	for _, t := range s.tests {
		number, linked := s.numbers[t.Name]
		if !linked {
			s.Verdicts[t.Name] = Verdict{Reason: "not run: its file is not built here"}
			continue
		}
		job := r.job(s, number, max(left, r.grace()))
		job.Looped = looped
		o, err := p.Run(ctx, job)
		if err != nil {
			return err
		}
		s.Verdicts[t.Name], left = judge(o, r.timeout), left-o.Took
		if o.Stopped == Endless {
			left, looped = 0, true
		} else if r.grader == nil && strings.HasPrefix(s.Verdicts[t.Name].Reason, "endless loop") {
			s.fail(s.tests, Verdict{Reason: "not run, because of the endless loop"}) // the student is waiting
			break
		}
	}
	return r.finish(ctx, s)
}

// finish tells a student of a suite that is decided.
func (r *runner) finish(ctx context.Context, s *suite) error {
	if r.grader != nil {
		return ctx.Err() // it vets all at once
	}
	if r.vet(ctx, s.Result); r.each != nil && ctx.Err() == nil {
		r.telling.Lock()
		defer r.telling.Unlock()
		r.each(*s.Result)
	}
	return ctx.Err()
}
