package trial

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/submission"
)

// A Grader runs the course's tests on students' source.
type Grader struct {
	course    *catalog.Course
	exercises []*catalog.Exercise
	timeout   time.Duration
	ours      map[string][]byte // the course without the exercises' source
	solutions overlay           // hides that source
}

// NewGrader prepares to test some of the course's exercises, each for at most timeout.
func NewGrader(ctx context.Context, c *catalog.Course, exercises []*catalog.Exercise, timeout time.Duration) (*Grader, error) {
	ours, err := c.Read()
	if err != nil {
		return nil, err
	}
	maps.DeleteFunc(ours, func(name string, _ []byte) bool { return catalog.IsExerciseSource(name) })
	if out, err := c.Go(ctx, "mod", "download").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("go mod download: %w\n%s", err, out) // or else it would be everybody's compile error
	}
	g := &Grader{c, exercises, timeout, ours, overlay{}}
	steps, _ := fs.Glob(c.Files, "step*") // those after -through as well
	for _, step := range steps {
		err := fs.WalkDir(c.Files, step, func(name string, _ fs.DirEntry, err error) error {
			if catalog.IsExerciseSource(name) {
				g.solutions[name] = ""
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return g, nil
}

// Grade tests one student's work. The tests run in a copy of the course, so what they write is thrown away.
func (g *Grader) Grade(ctx context.Context, work *submission.Work) ([]Result, error) {
	results := newResults(g.exercises)
	for _, res := range results {
		if reason := work.Untestable[res.Dir]; reason != "" {
			res.failRest(Verdict{Reason: reason})
		}
	}
	if !slices.ContainsFunc(results, func(res Result) bool { return !res.decided() }) {
		return results, nil
	}
	r, err := newRunner(g.course, g.timeout)
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(r.scratch)
	r.tree, r.sources = filepath.Join(r.scratch, "tree"), maps.Clone(g.solutions)
	files := maps.Clone(g.ours)
	var theirNames []string
	for name, file := range work.Files {
		files[name], r.sources[name] = file.Text, filepath.Join(r.tree, name)
		theirNames = append(theirNames, filepath.FromSlash(name)+":", file.Origin+":")
	}
	if err := catalog.Write(r.tree, files); err != nil {
		return nil, err
	}
	if err := r.runAll(ctx, results, nil); err != nil {
		return nil, err
	}
	rename := strings.NewReplacer(theirNames...)
	for i, res := range results {
		results[i].Vet = rename.Replace(res.Vet)
		for name, v := range res.Verdicts {
			if strings.HasPrefix(v.Reason, notCompiled) {
				res.Verdicts[name] = Verdict{Reason: rename.Replace(v.Reason), Output: rename.Replace(v.Output)}
			}
		}
	}
	return results, nil
}
