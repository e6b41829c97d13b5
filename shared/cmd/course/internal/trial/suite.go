package trial

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// A suite is an exercise's tests as ordinary Go files, which a program can import.
type suite struct {
	*Result
	tests   []catalog.Test // to run
	files   []testFile
	source  []string          // the student's packages, for the go command
	data    map[string][]byte // what the tests may embed
	numbers map[string]int32  // of the tests, in the program that was last built

	inside      bool // some tests are in the student's package
	eager       bool // hidden code runs before any test does
	needsGoTest bool
	usesFiles   bool
}

type testFile struct {
	name      string
	text      []byte
	hidden    bool
	functions []string
}

var (
	pointsMain  = regexp.MustCompile(`(?m)^func TestMain\(m \*testing\.M\) \{ exercise\.Main\(m\) }`) // we count for ourselves
	needsGoTest = regexp.MustCompile(`func TestMain\(|testing\.Testing\(`)
	usesFiles   = regexp.MustCompile(`"os"|"io/ioutil"|\.TempDir\(|"testdata|"\.\./|\.let"`)
	constraint  = regexp.MustCompile(`(?m)^//go:build .*`)
	isCommand   = regexp.MustCompile(`(?m)^package main\b`)
)

// external is where the tests go that are in a package of their own.
const external = "/course-tests"

func readSuite(course fs.FS, res *Result, source map[string][]byte) *suite {
	s := &suite{Result: res, tests: res.Tests, data: map[string][]byte{}}
	for name, text := range source {
		if dir := "./" + path.Dir(name); text != nil && strings.HasPrefix(name, s.Dir+"/") && !slices.Contains(s.source, dir) {
			s.source = append(s.source, dir)
		}
	}
	slices.Sort(s.source)
	names, _ := fs.Glob(course, s.Dir+"/*_test.go")
	for _, name := range names {
		base := path.Base(name)
		text, _ := fs.ReadFile(course, name)
		if catalog.IsLeftover(base) || !catalog.Builds(build.Default, base, text) {
			continue
		}
		text = pointsMain.ReplaceAll(text, nil)
		tree, _ := parser.ParseFile(token.NewFileSet(), name, text, parser.SkipObjectResolution) // the compiler will object
		dir := s.Dir
		if strings.HasSuffix(tree.Name.Name, "_test") {
			dir += external
		}
		f := testFile{
			name:   dir + "/course-" + strings.ReplaceAll(base, "_", "-"),
			text:   fmt.Appendf(nil, "//line %s:1:1\n%s", base, constraint.ReplaceAll(bytes.TrimPrefix(text, []byte("\ufeff")), nil)),
			hidden: catalog.IsHidden(name),
		}
		for _, decl := range tree.Decls {
			if function, ok := decl.(*ast.FuncDecl); ok && function.Recv == nil {
				f.functions = append(f.functions, function.Name.Name)
			}
			s.eager = s.eager || f.hidden && runsAtStart(decl)
		}
		s.files, s.inside = append(s.files, f), s.inside || dir == s.Dir
		s.needsGoTest, s.usesFiles = s.needsGoTest || needsGoTest.Match(text), s.usesFiles || usesFiles.Match(text)
		if dir != s.Dir && bytes.Contains(text, []byte("//go:embed")) {
			fs.WalkDir(course, s.Dir, func(name string, entry fs.DirEntry, err error) error {
				if err == nil && !entry.IsDir() && path.Ext(name) != ".go" {
					s.data[dir+strings.TrimPrefix(name, s.Dir)], _ = fs.ReadFile(course, name)
				}
				return nil
			})
		}
	}
	return s
}

// runsAtStart reports whether a declaration calls anything before the first test.
func runsAtStart(decl ast.Decl) (calls bool) {
	if f, ok := decl.(*ast.FuncDecl); ok {
		return f.Recv == nil && (f.Name.Name == "init" || f.Name.Name == "TestMain")
	}
	ast.Inspect(decl, func(n ast.Node) bool {
		_, isCall := n.(*ast.CallExpr)
		_, isFunction := n.(*ast.FuncLit)
		calls = calls || isCall
		return !isFunction
	})
	return calls
}

func (s *suite) hasHidden() bool {
	return slices.ContainsFunc(s.files, func(f testFile) bool { return f.hidden })
}

// only returns the suite of the hidden tests, or that of the visible ones, which has no hidden file.
func (s *suite) only(hidden bool) *suite {
	part := *s
	part.tests = slices.DeleteFunc(slices.Clone(s.tests), func(t catalog.Test) bool { return t.Hidden != hidden })
	part.files = slices.DeleteFunc(slices.Clone(s.files), func(f testFile) bool { return f.hidden && !hidden })
	return &part
}

// overlay returns the suite's files, and their packages.
func (s *suite) overlay() (files map[string][]byte, packages []string) {
	files = maps.Clone(s.data)
	for _, f := range s.files {
		files[f.name], packages = f.text, append(packages, "./"+path.Dir(f.name))
	}
	slices.Sort(packages)
	return files, slices.Compact(packages)
}

// AsSource returns an exercise's visible tests as ordinary Go files, with what they embed.
func AsSource(course fs.FS, e *catalog.Exercise) map[string][]byte {
	files, _ := readSuite(course, &Result{Exercise: e}, nil).only(false).overlay()
	return files
}
