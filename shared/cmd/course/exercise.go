package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// An exercise is a directory under a step's exercises.
type exercise struct {
	dir         string
	title, hint string
	points      int
	pkg         string
	tests       []test // each is worth the same
}

type test struct {
	name   string
	hidden bool
}

// id is the exercise's name in reports, such as step1-int/subtract.
func (e *exercise) id() string { return strings.Replace(e.dir, "/exercises/", "/", 1) }

func (e *exercise) has(name string) bool {
	return slices.ContainsFunc(e.tests, func(t test) bool { return t.name == name })
}

func isHidden(name string) bool { return strings.HasSuffix(name, "_hidden_test.go") }

// isSource reports whether a file is of the kind that students write.
func isSource(name string) bool {
	return strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go")
}

// exercises lists the exercises in the order to do them: by step, and then by points.
func (c *course) exercises() (all []*exercise, err error) {
	for _, s := range c.steps {
		entries, _ := fs.ReadDir(c.files, s.dir+"/exercises")
		first := len(all)
		for _, entry := range entries {
			if !entry.IsDir() || leftover.MatchString(entry.Name()) {
				continue
			}
			e := &exercise{dir: s.dir + "/exercises/" + entry.Name()}
			if err := cmp.Or(e.readStatement(c.files), e.findTests(c.files)); err != nil {
				return nil, err
			}
			all = append(all, e)
		}
		slices.SortStableFunc(all[first:], func(a, b *exercise) int { return cmp.Compare(a.points, b.points) })
	}
	return all, nil
}

var statement = regexp.MustCompile(`(?s)^\x{feff}?# ([^\n]+)\n+(\d+) points?\b.*\n## Hint\n(.*?)(\n## |$)`)

func (e *exercise) readStatement(files fs.FS) error {
	text, err := fs.ReadFile(files, e.dir+"/README.md")
	if err != nil {
		return err
	}
	parts := statement.FindStringSubmatch(strings.ReplaceAll(string(text), "\r\n", "\n"))
	if parts == nil {
		return fmt.Errorf(`%s/README.md must start with "# TITLE" and "N points", and have a section "## Hint"`, e.dir)
	}
	e.title, e.hint = parts[1], strings.TrimSpace(parts[3])
	e.points, err = strconv.Atoi(parts[2])
	return err
}

var testName = regexp.MustCompile(`^Test($|\P{Ll})`)

// findTests reads the tests from their source, so that one that never runs still counts.
func (e *exercise) findTests(files fs.FS) error {
	names, _ := fs.Glob(files, e.dir+"/*_test.go")
	for _, hidden := range []bool{false, true} {
		for _, name := range names {
			if isHidden(name) != hidden || leftover.MatchString(path.Base(name)) {
				continue
			}
			file, err := parseFile(token.NewFileSet(), files, name)
			if err != nil {
				return err
			}
			e.pkg = strings.TrimSuffix(file.Name.Name, "_test")
			for _, decl := range file.Decls {
				if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil && testName.MatchString(f.Name.Name) && f.Name.Name != "TestMain" {
					e.tests = append(e.tests, test{f.Name.Name, hidden})
				}
			}
		}
	}
	if e.tests == nil {
		return fmt.Errorf("%s has no tests", e.dir)
	}
	return nil
}

func parseFile(positions *token.FileSet, files fs.FS, name string) (*ast.File, error) {
	text, err := fs.ReadFile(files, name)
	if err != nil {
		return nil, err
	}
	return parser.ParseFile(positions, name, text, parser.ParseComments|parser.SkipObjectResolution)
}
