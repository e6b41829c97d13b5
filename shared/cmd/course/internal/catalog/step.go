package catalog

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Step is a command with a lesson: a numbered step, or a stage inside one.
type Step struct {
	Number int    // a stage has that of the step it is in
	Dir    string // with slashes, such as step8-toplevel/capstone
}

// IsStage reports whether s lies inside a numbered step.
func (s Step) IsStage() bool { return strings.Contains(s.Dir, "/") }

// Name is what the command line calls s: a step's number, or a stage's base name.
func (s Step) Name() string {
	if s.IsStage() {
		return path.Base(s.Dir)
	}
	return strconv.Itoa(s.Number)
}

// A NameError says that the course has nothing of some name.
type NameError struct{ error }

// Step finds a step or a stage by its name or its directory.
func (c *Course) Step(name string) (Step, error) {
	var names []string
	for _, s := range c.Steps {
		if names = append(names, s.Name()); name == s.Name() || path.Clean(filepath.ToSlash(name)) == s.Dir {
			return s, nil
		}
	}
	return Step{}, NameError{fmt.Errorf("there is no step %q; the steps are %s", name, strings.Join(names, ", "))}
}

// Through returns the course without what comes after last. A numbered step comes whole, with its stages.
func (c *Course) Through(last Step) *Course {
	end := slices.Index(c.Steps, last) + 1
	for !last.IsStage() && end < len(c.Steps) && c.Steps[end].IsStage() {
		end++
	}
	shorter := &Course{c.Root, c.Files, c.Steps[:end], slices.Clone(c.withheld)}
	for _, s := range c.Steps[end:] {
		shorter.withheld = append(shorter.withheld, s.Dir)
	}
	return shorter
}

var stepDir = regexp.MustCompile(`^step(\d+)-[\w-]+$`)

func stepsIn(files fs.FS) (steps []Step) {
	entries, _ := fs.ReadDir(files, ".")
	for _, entry := range entries {
		if match := stepDir.FindStringSubmatch(entry.Name()); match != nil && entry.IsDir() {
			number, _ := strconv.Atoi(match[1])
			step := Step{number, entry.Name()}
			steps = append(append(steps, step), stagesIn(files, step)...)
		}
	}
	slices.SortStableFunc(steps, func(a, b Step) int { return cmp.Compare(a.Number, b.Number) })
	return steps
}

// stagesIn finds the directories that have a main.go and a README.md, and puts each after those that it imports.
func stagesIn(files fs.FS, step Step) (stages []Step) {
	var dirs []string
	mains, _ := fs.Glob(files, step.Dir+"/*/main.go")
	for _, main := range mains {
		dir := path.Dir(main)
		if _, err := fs.Stat(files, dir+"/README.md"); err == nil && !IsLeftover(path.Base(dir)) {
			dirs = append(dirs, dir)
		}
	}
	seen := map[string]bool{}
	var visit func(dir string)
	visit = func(dir string) {
		if seen[dir] {
			return
		}
		seen[dir] = true
		imports := importsUnder(files, dir)
		for _, other := range dirs {
			if strings.Contains(imports, "/"+other+"/") {
				visit(other)
			}
		}
		stages = append(stages, Step{step.Number, dir})
	}
	for _, dir := range dirs {
		visit(dir)
	}
	return stages
}

// importsUnder strings together the import paths of a command and of its packages, each with a slash at its end.
// Those of exercises are left out: a student's must not change the order.
func importsUnder(files fs.FS, dir string) (imports string) {
	fs.WalkDir(files, dir, func(name string, _ fs.DirEntry, _ error) error {
		if !IsSource(name) || IsExerciseSource(name) {
			return nil
		}
		text, _ := fs.ReadFile(files, name)
		if file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly); err == nil {
			for _, imported := range importsOf(file) {
				imports += imported + "/ "
			}
		}
		return nil
	})
	return imports
}

func importsOf(file *ast.File) (paths []string) {
	for _, spec := range file.Imports {
		imported, _ := strconv.Unquote(spec.Path.Value)
		paths = append(paths, imported)
	}
	return paths
}
