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

// An Exercise is a directory under a step's exercises.
type Exercise struct {
	Statement
	Step    Step
	Dir     string
	Package string
	Tests   []Test // each is worth the same; the hidden ones come last
}

// A Test is a top-level test function.
type Test struct {
	Name   string
	Hidden bool
}

// Name is the exercise's base name, such as subtract.
func (e *Exercise) Name() string { return path.Base(e.Dir) }

// ID is the exercise's name in reports, such as step1-int/subtract.
func (e *Exercise) ID() string { return strings.Replace(e.Dir, "/exercises/", "/", 1) }

// Has reports whether the exercise has a test of some name.
func (e *Exercise) Has(name string) bool {
	return slices.ContainsFunc(e.Tests, func(t Test) bool { return t.Name == name })
}

// IsHidden reports whether a file holds tests that are never handed out.
func IsHidden(name string) bool { return strings.HasSuffix(name, "_hidden_test.go") }

// IsSource reports whether a file is of the kind that students write.
func IsSource(name string) bool {
	return strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go")
}

// IsExerciseSource reports whether a file of the course is one that is the student's to write.
func IsExerciseSource(name string) bool {
	return IsSource(name) && strings.Contains(name, "/exercises/")
}

// Exercises lists the exercises, those of stages too, in the order to do them: by step, and then by points.
func (c *Course) Exercises() (all []*Exercise, err error) {
	for _, s := range c.Steps {
		entries, _ := fs.ReadDir(c.Files, s.Dir+"/exercises")
		first := len(all)
		for _, entry := range entries {
			if !entry.IsDir() || IsLeftover(entry.Name()) {
				continue
			}
			e := &Exercise{Step: s, Dir: s.Dir + "/exercises/" + entry.Name()}
			if err := cmp.Or(e.readStatement(c.Files), e.findTests(c.Files)); err != nil {
				return nil, err
			}
			all = append(all, e)
		}
		slices.SortStableFunc(all[first:], func(a, b *Exercise) int { return cmp.Compare(a.Points, b.Points) })
	}
	return all, nil
}

// Select finds the exercises that the names stand for, in the course's order. A name is that of
// a step (without its stages), of a stage, or of an exercise: its base name, its ID or its directory.
func (c *Course) Select(names ...string) ([]*Exercise, error) {
	all, err := c.Exercises()
	if err != nil {
		return nil, err
	}
	chosen := map[*Exercise]bool{}
	for _, name := range names {
		step, err := c.Step(name)
		found := err == nil
		for _, e := range all {
			if e.Step == step || slices.Contains([]string{e.Name(), e.ID(), e.Dir}, path.Clean(filepath.ToSlash(name))) {
				chosen[e], found = true, true
			}
		}
		if !found {
			return nil, NameError{fmt.Errorf("there is no step or exercise %q; the names are\n%s", name, c.names(all))}
		}
	}
	return slices.DeleteFunc(all, func(e *Exercise) bool { return !chosen[e] }), nil
}

// names has a line for each step, with its exercises.
func (c *Course) names(exercises []*Exercise) string {
	var lines []string
	for _, s := range c.Steps {
		line := "  " + s.Name() + ":"
		for _, e := range exercises {
			if e.Step == s {
				line += " " + e.Name()
			}
		}
		lines = append(lines, strings.TrimSuffix(line, ":"))
	}
	return strings.Join(lines, "\n")
}

var testName = regexp.MustCompile(`^Test($|\P{Ll})`)

// findTests reads the tests from their source, so that one that never runs still counts.
func (e *Exercise) findTests(files fs.FS) error {
	names, _ := fs.Glob(files, e.Dir+"/*_test.go")
	for _, hidden := range []bool{false, true} {
		for _, name := range names {
			if IsHidden(name) != hidden || IsLeftover(path.Base(name)) {
				continue
			}
			text, _ := fs.ReadFile(files, name)
			file, err := parser.ParseFile(token.NewFileSet(), name, string(text), parser.SkipObjectResolution)
			if err != nil {
				return err
			}
			if err := e.checkSubject(files, name, file); err != nil {
				return err
			}
			e.Package = strings.TrimSuffix(file.Name.Name, "_test")
			for _, decl := range file.Decls {
				if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil && testName.MatchString(f.Name.Name) && f.Name.Name != "TestMain" {
					e.Tests = append(e.Tests, Test{f.Name.Name, hidden})
				}
			}
		}
	}
	if e.Tests == nil {
		return fmt.Errorf("%s has no tests", e.Dir)
	}
	return nil
}

// checkSubject refuses a test file that was copied from another exercise and still tests that one,
// so that any solution would pass. In a handout such a copy is only a student's backup.
func (e *Exercise) checkSubject(files fs.FS, name string, file *ast.File) error {
	other := ""
	for _, spec := range file.Imports {
		imported, _ := strconv.Unquote(spec.Path.Value)
		if strings.Contains(imported+"/", "/"+e.Dir+"/") {
			return nil
		} else if anExercise.MatchString(imported) {
			other = imported
		}
	}
	if _, err := fs.Stat(files, Manifest); err == nil || other == "" || !strings.HasSuffix(file.Name.Name, "_test") {
		return nil
	}
	return fmt.Errorf("%s tests another exercise, so any solution of its own would pass: it imports %s, and not %s", name, other, e.Dir)
}

var anExercise = regexp.MustCompile(`/step\d+-.*/exercises/[^/]+$`)

// Declared lists the names that a declaration gives. A method's is Type.Method.
func Declared(decl ast.Decl) (names []string) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv.NumFields() > 0 {
			for n := range ast.Preorder(decl.Recv.List[0].Type) {
				if receiver, ok := n.(*ast.Ident); ok {
					return []string{receiver.Name + "." + decl.Name.Name}
				}
			}
		}
		return []string{decl.Name.Name}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name.Name)
			case *ast.ValueSpec:
				for _, id := range spec.Names {
					names = append(names, id.Name)
				}
			}
		}
	}
	return names
}
