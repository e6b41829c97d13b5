package trial

import (
	"bytes"
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// bundle links the tests of many exercises into one program, since linking is most of what "go test" costs.
// Each exercise still gets a process of its own. A bundle only saves time: whatever does not fit in is left
// out, to be built alone.
func (r *runner) bundle(ctx context.Context, exercises []*catalog.Exercise) (program string, bundled []*catalog.Exercise, err error) {
	suites := map[*catalog.Exercise]*suite{}
	for _, e := range exercises {
		if suites[e] = readSuite(r.course.Files, e); suites[e] != nil && !hasInit(os.DirFS(r.tree), e) {
			bundled = append(bundled, e)
		}
	}
	program = filepath.Join(r.scratch, "bundle.exe")
	for len(bundled) > 0 {
		complaints, err := r.goWith(ctx, r.bundleFiles(bundled, suites), "build", noDebugInfo, "-o", program, "./course-bundle")
		if err != nil {
			return "", nil, err
		}
		if complaints == "" {
			if len(bundled) > 1 && !r.starts(ctx, program, bundled[0]) {
				break
			}
			return program, bundled, nil
		}
		before := len(bundled)
		bundled = slices.DeleteFunc(bundled, func(e *catalog.Exercise) bool {
			return regexp.MustCompile(regexp.QuoteMeta(e.Dir) + `[/:\s]`).MatchString(filepath.ToSlash(complaints))
		})
		if len(bundled) == before {
			break
		}
	}
	return "", nil, nil
}

var initFunction = regexp.MustCompile(`\bfunc init\(`)

// hasInit reports whether an exercise has code that would run in every other's process.
func hasInit(files fs.FS, e *catalog.Exercise) bool {
	names, _ := fs.Glob(files, e.Dir+"/*.go")
	return slices.ContainsFunc(names, func(name string) bool {
		text, _ := fs.ReadFile(files, name)
		return initFunction.Match(text)
	})
}

// starts reports whether a bundle gets quietly past the initial values of its variables.
func (r *runner) starts(ctx context.Context, program string, e *catalog.Exercise) bool {
	skipAll := newResults([]*catalog.Exercise{e})[0]
	skipAll.failRest(Verdict{})
	a, err := r.attempt(ctx, program, skipAll, grace)
	return err == nil && a.trusted && strings.TrimSpace(a.output[""].String()) == ""
}

// A suite is an exercise's tests as ordinary Go files, which a program can import.
type suite struct {
	files map[string][]byte
	tests map[string][]string // by the directory of their package, in the order of the source
}

// readSuite returns nil if the tests need what only "go test" provides.
func readSuite(files fs.FS, e *catalog.Exercise) *suite {
	s := &suite{map[string][]byte{}, map[string][]string{}}
	names, _ := fs.Glob(files, e.Dir+"/*_test.go")
	for _, name := range names {
		base := path.Base(name)
		if catalog.IsLeftover(base) {
			continue
		}
		text, _ := fs.ReadFile(files, name)
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.SkipObjectResolution)
		if err != nil || needsGoTest.Match(text) {
			return nil
		}
		dir := e.Dir
		if strings.HasSuffix(file.Name.Name, "_test") {
			dir += "/course-tests"
		}
		s.files[dir+"/course-"+strings.TrimSuffix(base, "_test.go")+".go"] = fmt.Appendf(nil, "//line %s:1:1\n%s", base, bytes.TrimPrefix(text, []byte("\ufeff")))
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil && e.Has(f.Name.Name) {
				s.tests[dir] = append(s.tests[dir], f.Name.Name)
			}
		}
	}
	return s
}

var needsGoTest = regexp.MustCompile(`func TestMain\(|//go:(embed|debug)|testing\.Testing\(`)

const bundleMain = `package main

import (
	"os"
	"regexp"
	"testing"
%s)

var suites = map[string][]testing.InternalTest{
%s}

func main() {
	sentinel := []testing.InternalTest{{%q, func(*testing.T) {}}}
	testing.Main(regexp.MatchString, append(sentinel, suites[os.Getenv(%q)]...), nil, nil)
}
`

// exerciseVariable tells a bundle whose tests to run.
const exerciseVariable = "COURSE_EXERCISE"

func (r *runner) bundleFiles(exercises []*catalog.Exercise, suites map[*catalog.Exercise]*suite) map[string][]byte {
	files := r.limited(exercises...)
	var imports, table strings.Builder
	for i, e := range exercises {
		s := suites[e]
		maps.Copy(files, s.files)
		fmt.Fprintf(&table, "\t%q: {\n", e.Dir)
		for j, dir := range slices.Sorted(maps.Keys(s.tests)) { // the package's own tests first, as in "go test"
			fmt.Fprintf(&imports, "\tp%d_%d %q\n", i, j, r.course.Module()+"/"+dir)
			for _, name := range s.tests[dir] {
				fmt.Fprintf(&table, "\t\t{%q, p%d_%d.%[1]s},\n", name, i, j)
			}
		}
		table.WriteString("\t},\n")
	}
	files["course-bundle/main.go"] = fmt.Appendf(nil, bundleMain, &imports, &table, r.sentinel, exerciseVariable)
	return files
}
