// Package submission finds each exercise's source among a student's files, wherever it is and whatever it is called.
package submission

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/trial"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/instructor/handout"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
)

// A Finder knows what the course's exercises look like.
type Finder struct {
	module  string
	targets []*target
	graded  []*catalog.Exercise
	given   map[string]bool // the course's own source, by folder and base name
	dirs    map[string]bool // the course's packages
}

// NewFinder prepares to find the source of the graded exercises.
func NewFinder(c *catalog.Course, graded []*catalog.Exercise) (*Finder, error) {
	course, err := c.Read()
	if err != nil {
		return nil, err
	}
	exercises, err := c.Exercises()
	if err != nil {
		return nil, err
	}
	f := &Finder{module: c.Module(), graded: graded, given: map[string]bool{}, dirs: map[string]bool{}}
	for name := range course {
		if catalog.IsSource(name) {
			f.dirs[path.Dir(name)], f.given[lastTwo(name)] = true, f.given[lastTwo(name)] || !catalog.IsExerciseSource(name)
		}
	}
	for _, e := range exercises {
		t, err := newTarget(e, course)
		if err != nil {
			return nil, err
		}
		f.targets = append(f.targets, t)
	}
	return f, nil
}

func lastTwo(name string) string { return path.Join(path.Base(path.Dir(name)), path.Base(name)) }

// Find goes through one student's upload.
func (f *Finder) Find(s *roster.Submission) *trial.Work {
	files, problems := upload.Expand(s.Entries)
	vouched := s.Layout != "" && s.Layout != roster.Plain // a platform says that it is one student's
	w := &trial.Work{Files: map[string]trial.File{}, Untestable: map[string]string{}, Notes: problems}
	if note := platformClass(files); note != "" && !vouched {
		w.Notes, files = append(w.Notes, note), nil // the best of everybody's is nobody's grade
	}
	sources := f.read(files, w)
	claimed := f.shareOut(sources)
	var found []*version
	var passedOver []*target // with work that is not graded
	attempted, repeated, allSteps := false, false, true
	for _, t := range f.targets {
		versions := t.versions(claimed[t], sources)
		found, repeated = append(found, versions...), repeated || len(versions) > 1
		var notes []string
		if versions == nil {
			w.Untestable[t.Dir] = "not submitted: no source in " + t.Dir
			if claimed[t] != nil {
				notes = []string{"found no solution in " + list(origins(claimed[t]))}
			}
		} else {
			f.take(t, versions[0], sources, w)
			notes = t.choices(versions)
		}
		worked := versions != nil && !t.untouched(versions[0].files...)
		if !slices.ContainsFunc(f.graded, func(e *catalog.Exercise) bool { return e.Dir == t.Dir }) {
			if allSteps = allSteps && t.Step.IsStage(); worked {
				passedOver = append(passedOver, t)
			}
			continue
		}
		for _, note := range notes {
			w.Notes = append(w.Notes, t.ID()+": "+note)
		}
		if versions == nil {
			w.Missing = append(w.Missing, t.Name())
		}
		attempted = attempted || worked
	}
	if note := f.folderClass(found, repeated); note != "" && !vouched {
		w.Notes = slices.Insert(w.Notes, 0, note)
	}
	if passedOver != nil && (allSteps || !attempted) { // a week's selection passes over earlier weeks, which is no news
		w.Notes = append(w.Notes, notGraded(passedOver))
	}
	switch {
	case len(w.Missing) == len(f.graded) && passedOver != nil:
		w.Notes, w.Missing = append(w.Notes, "found no source for the graded exercises"), nil
	case len(w.Missing) == len(f.graded):
		w.Notes, w.Missing = append(w.Notes, nothingIn(files)), nil
	case !attempted && passedOver != nil:
		w.Notes = append(w.Notes, "the graded exercises are as they were handed out")
	case !attempted:
		w.Notes = append(w.Notes, "found no work: the graded exercises are as they were handed out")
	}
	return w
}

const (
	maxSource = 1 << 20  // for one exercise
	maxRead   = 16 << 20 // for one student, without the course's own files
)

var errSource = errors.New("more than 1 MiB of source")

// read parses the Go files that may be the student's own.
func (f *Finder) read(files []upload.Entry, w *trial.Work) (sources []*goFile) {
	var total int64
	for _, e := range files {
		base := strings.ToLower(path.Base(e.Path))
		if !goSuffix.MatchString(base) || testFile.MatchString(base) || f.given[lastTwo(e.Path)] && !strings.Contains(e.Path, "exercises/") ||
			strings.Contains("/"+e.Path, "/vendor/") {
			continue
		}
		data, err := []byte(nil), errSource
		if e.Size <= maxSource {
			if total += e.Size; total > maxRead {
				w.Notes = append(w.Notes, fmt.Sprintf("%s and what follows was not read: there is more than %d MiB of Go", e.Path, maxRead>>20))
				break
			}
			data, err = e.Read(maxSource)
		}
		source := parse(e.Path, decode(data))
		if source.fault = err; err != nil {
			w.Notes = append(w.Notes, fmt.Sprintf("%s was not read: %v", e.Path, err))
		}
		sources = append(sources, source)
	}
	return sources
}

// testFile matches the name of a test, or of a copy of one.
var testFile = regexp.MustCompile(`_test([- (\d].*)?\.go`)

// shareOut gives each file to the exercise with the best claim to it.
func (f *Finder) shareOut(sources []*goFile) map[*target][]*goFile {
	claimed := map[*target][]*goFile{}
	for _, source := range sources {
		best := slices.MaxFunc(f.targets, func(a, b *target) int { return slices.Compare(a.claim(source), b.claim(source)) })
		if best.claim(source) != nil && !strings.HasSuffix(source.pkg(), "_test") {
			claimed[best] = append(claimed[best], source)
		}
	}
	return claimed
}

// plainName matches the names that go takes as they are.
var plainName = regexp.MustCompile(`^[\pL\d][\pL\d_.-]*\.go$`)

// take adds a version to the work, with the packages below it that it imports or that the exercise has.
func (f *Finder) take(t *target, v *version, sources []*goFile, w *trial.Work) {
	size, taken := 0, map[string]bool{}
	var add func(dir, pkg string, files []*goFile)
	addPackage := func(below string) {
		if !taken[below] && fs.ValidPath(below) && !strings.ContainsAny(below, `\:`) { // on Windows those could lead anywhere
			taken[below] = true
			add(t.Dir+"/"+below, "", slices.DeleteFunc(slices.Clone(sources), func(s *goFile) bool { return path.Dir(s.origin) != path.Join(v.dir, below) }))
		}
	}
	add = func(dir, pkg string, files []*goFile) {
		names := map[string]bool{}
		for i, file := range files {
			name := path.Base(file.origin)
			hostOnly := file.builds() && !catalog.Builds(sandbox, file.stem()+".go", file.text)
			if !plainName.MatchString(name) || pkg != "" && !file.builds() || hostOnly || names[strings.ToLower(name)] || len(name) > 100 {
				name = fmt.Sprintf("%s-%d.go", t.Name(), i)
			}
			names[strings.ToLower(name)], size = true, size+len(file.text)
			text := file.rewrite(pkg, func(importPath string) string {
				ours := f.packageOf(importPath)
				if ours == "" {
					return importPath
				}
				if below, ok := strings.CutPrefix(ours, t.Dir+"/"); ok {
					addPackage(below)
				}
				return f.module + "/" + ours
			})
			if hostOnly {
				text = constraint.ReplaceAll(text, nil)
			}
			if pkg != "" {
				text = renamed(text, t.shadowed(files))
			}
			w.Files[dir+"/"+name] = trial.File{Exercise: t.Dir, Origin: file.origin, Text: text}
		}
	}
	add(t.Dir, t.Package, v.files)
	for _, below := range t.packages {
		addPackage(below)
	}
	switch {
	case v.files != nil && v.files[0].fault != nil:
		w.Untestable[t.Dir] = v.files[0].fault.Error()
	case size > maxSource:
		w.Untestable[t.Dir] = errSource.Error()
	case t.untouched(v.files...):
		w.Untestable[t.Dir] = handout.Unsolved + ": " + path.Base(v.files[0].origin) + " is as it was handed out"
	}
}

// packageOf returns the directory in the course that an import means, whatever the student's module is called.
func (f *Finder) packageOf(importPath string) string {
	for _, rest, ok := strings.Cut(importPath, "/"); ok; _, rest, ok = strings.Cut(rest, "/") {
		if f.dirs[rest] || slices.ContainsFunc(f.targets, func(t *target) bool { return strings.HasPrefix(rest, t.Dir+"/") }) {
			return rest
		}
	}
	return ""
}
