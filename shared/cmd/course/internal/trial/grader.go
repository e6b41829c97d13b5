package trial

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/trial/rules"
)

// Work is what a student handed in, put where the course has it.
type Work struct {
	Files      map[string]File   // by name in the course. Exercises that are not graded are here too, for those that import them
	Untestable map[string]string // by an exercise's directory, why its tests need not be run
	Notes      []string          // what the student and the instructor should know: choices made, and files not read
	Missing    []string          // the graded exercises with no source, unless a note says that none has any
}

// A File is source that is ready to compile.
type File struct {
	Exercise string // its directory
	Origin   string // the student's name for it
	Text     []byte
}

// A Grader runs the course's tests on students' source, in the sandbox. It is safe for concurrent use.
type Grader struct {
	course    *catalog.Course
	box       *Sandbox
	exercises []*catalog.Exercise
	timeout   time.Duration
	slots     slots
	changed   map[string][]byte // how the course differs for every student; nil hides a file
	data      map[string][]byte // for tests that read files: what is not Go, which every handout has
}

// NewGrader prepares to test some of the course's exercises, each for at most timeout.
func NewGrader(ctx context.Context, c *catalog.Course, box *Sandbox, exercises []*catalog.Exercise, timeout time.Duration) (*Grader, error) {
	data, err := c.Read()
	if err != nil {
		return nil, err
	}
	maps.DeleteFunc(data, func(name string, _ []byte) bool { return path.Ext(name) == ".go" })
	if out, err := c.Go(ctx, "mod", "download").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("go mod download: %w\n%s", err, out) // or else it would be everybody's compile error
	}
	g := &Grader{c, box, exercises, timeout, newSlots(), map[string][]byte{}, data}
	maps.Copy(g.changed, box.Changed)
	steps, _ := fs.Glob(c.Files, "step*") // those after -through as well
	for _, step := range steps {
		err := fs.WalkDir(c.Files, step, func(name string, _ fs.DirEntry, err error) error {
			if catalog.IsExerciseSource(name) {
				g.changed[name] = nil
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return g, nil
}

const refused = "refused: "

// Grade tests one student's work.
func (g *Grader) Grade(ctx context.Context, work *Work) ([]Result, error) {
	results := newResults(g.exercises)
	changed, faults := g.admit(work)
	for _, res := range results {
		if reason := work.Untestable[res.Dir]; reason != "" {
			res.fail(res.Tests, Verdict{Reason: reason})
		} else if fault, ok := faults[res.Dir]; ok {
			res.fail(res.Tests, fault)
		}
	}
	if slices.ContainsFunc(results, func(res Result) bool { return !res.decided() }) {
		r := &runner{course: g.course, timeout: g.timeout, slots: g.slots, grader: g, changed: changed}
		if err := r.runAll(ctx, results); err != nil {
			return nil, err
		}
	}
	var theirNames []string
	for name, file := range work.Files {
		theirNames = append(theirNames, filepath.FromSlash(name)+":", file.Origin+":", name+":", file.Origin+":")
	}
	rename := strings.NewReplacer(theirNames...)
	for i, res := range results {
		results[i].Vet = rename.Replace(res.Vet)
		for name, v := range res.Verdicts {
			if strings.HasPrefix(v.Reason, notCompiled) || strings.HasPrefix(v.Reason, refused) {
				res.Verdicts[name] = Verdict{Reason: rename.Replace(v.Reason), Output: rename.Replace(v.Output)}
			}
		}
	}
	return results, nil
}

// admit returns the course's changed files with the source that keeps to the rules, and by
// directory the fault of each exercise that does not. The go command never sees that one's files.
func (g *Grader) admit(work *Work) (changed map[string][]byte, faults map[string]Verdict) {
	byExercise := map[string]map[string][]byte{}
	for name, file := range work.Files {
		if byExercise[file.Exercise] == nil {
			byExercise[file.Exercise] = map[string][]byte{}
		}
		byExercise[file.Exercise][name] = file.Text
	}
	changed, faults = maps.Clone(g.changed), map[string]Verdict{}
	for dir, files := range byExercise {
		switch refusals, err := rules.Check(g.course.Module(), files); {
		case err != nil:
			faults[dir] = compileError(err.Error())
		case refusals != nil:
			faults[dir] = Verdict{Reason: refused + refusals[0], Output: clip(refused + strings.Join(refusals, "\n"+refused) + "\n")}
		default:
			maps.Copy(changed, files)
		}
	}
	return changed, faults
}
