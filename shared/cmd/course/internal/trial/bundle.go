package trial

import (
	"fmt"
	"maps"
	"path"
	"strings"
)

const (
	programDir = "course-program"
	// noTest is the number of a test that does nothing, and shows that the program starts.
	noTest = 0
)

// programTests runs the chosen test. It alone can call pass, and it asks package testing, not the output.
const programTests = `package main

import (
	"flag"
	"testing"
%s)

var tests = []testing.InternalTest{
	{"TestNothing", func(*testing.T) {}},
%s}

func init() {
	testing.Init()
	flag.Set("test.v", "test2json")
}

func runChosen(outer *testing.T) {
	test, returned := tests[chosen()], false
	outer.Cleanup(func() { // after the test's subtests and cleanups
		if returned && !outer.Failed() {
			pass()
		}
	})
	outer.Run(test.Name, func(t *testing.T) {
		test.F(t)
		returned = true
	})
}
`

const programMain = `package main

import "testing"

func main() {
	all := func(_, _ string) (bool, error) { return true, nil }
	testing.Main(all, []testing.InternalTest{{"TestCourse", runChosen}}, nil, nil)
}
`

// programGoTest replaces programMain for tests that need what only "go test" provides, which makes a larger program.
const programGoTest = `package main

import "testing"

func TestCourse(t *testing.T) { runChosen(t) }
`

const programTestMain = `package main

import (
	"testing"

	own %q
)

func TestMain(m *testing.M) { own.TestMain(m) }
`

// bundle returns the files of a program for some suites, and numbers their tests.
func bundle(module, guest string, suites []*suite) map[string][]byte {
	files := map[string][]byte{programDir + "/guest.go": []byte(guest), programDir + "/main.go": []byte(programMain)}
	var imports, table strings.Builder
	count := int32(noTest)
	for _, s := range suites {
		own, _ := s.overlay()
		maps.Copy(files, own)
		s.numbers = map[string]int32{}
		for _, f := range s.files {
			imported := module + "/" + path.Dir(f.name)
			fmt.Fprintf(&imports, "\t_ %q\n", imported)
			for _, name := range f.functions {
				if name == "TestMain" {
					files[programDir+"/own_test.go"] = fmt.Appendf(nil, programTestMain, imported)
				} else if s.Has(name) {
					count++
					s.numbers[name] = count
					fmt.Fprintf(&imports, "\tp%d %q\n", count, imported)
					fmt.Fprintf(&table, "\t{%q, p%d.%[1]s},\n", name, count)
				}
			}
		}
		if s.needsGoTest {
			files[programDir+"/main_test.go"] = []byte(programGoTest)
		}
	}
	files[programDir+"/tests.go"] = fmt.Appendf(nil, programTests, &imports, &table)
	return files
}
