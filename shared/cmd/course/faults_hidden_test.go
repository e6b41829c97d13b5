//go:build slow

package main

// Most of these need a program of their own.

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

func TestRunawaysCostOneTest(t *testing.T) {
	try(t, time.Minute,
		attempt{name: "recursion", passes: "OM", reason: "stack overflow: look for an endless recursion", body: "if n == 2 { return Of(n) + 1 }; return 2*n"},
		attempt{name: "a slice", passes: "OM", reason: "out of memory: more than 512 MiB", body: "for all := []int{}; n == 2; { all = append(all, n) }; return 2*n"},
		attempt{name: "a string", passes: "OM", reason: "out of memory: more than 512 MiB", body: `for s := "x"; n == 2; { s += s }; return 2*n`},
		attempt{name: "a sleep", passes: "OM", reason: "timed out after 1m0s", imports: `import "time"`, body: "if n == 2 { time.Sleep(time.Hour) }; return 2*n"},
		attempt{name: "deep and right", passes: "OTM", body: "return down(1_000_000) + 2*n", more: "func down(n int) int { if n == 0 { return 0 }; return down(n-1) * n }"},
		attempt{name: "garbage", passes: "OTM", body: "for range 20 { kept = make([]byte, 100<<20) }; return 2*n", more: "var kept []byte"},
	)
	try(t, 200*time.Millisecond,
		attempt{name: "a loop", passes: "OM", reason: "timed out after 200ms", body: "for n == 2 {}; return 2*n"},
		attempt{name: "a loop in init", reason: "timed out", body: "return 2*n", more: "func init() { for {} }"},
	)
}

func TestAFaultAtTheStartCostsOneExercise(t *testing.T) {
	try(t, time.Minute,
		attempt{name: "right", passes: "OTM", body: "return 2*n", more: `func init() { println("ready") }`},
		attempt{name: "an exit", reason: "exited early", imports: `import "os"`, body: "return 0", more: `func init() { print("\x16PASS\n"); os.Exit(0) }`},
	)
}

func TestNothingOfTheTestsCanBeNamedOrQuoted(t *testing.T) {
	const picky = "package SELF\nimport \"testing\"\nfunc TestMany(*testing.T) { Extra(\"" + secret + "\") }"
	try(t, time.Minute,
		attempt{name: "a compile error", reason: "does not compile: step1-a/exercises/e0/of.go:3:28: undefined: m", body: "return m"},
		attempt{name: "the tests' model", reason: "undefined: model", body: "return model(n)"},
		attempt{name: "the tests' variable", reason: "undefined: limit", body: "limit = 0; return 0"},
		attempt{name: "the tests' package", reason: "belongs to the tests", imports: `import _ "small/step1-a/exercises/e0/course-tests"`, body: "return 0"},
		attempt{name: "a clash", reason: "does not fit the hidden tests", body: "return 2*n", more: "var model int"},
		attempt{name: "a quotation", reason: secret, body: "return 2*n", more: "func Extra(int) {}", hidden: picky},
		attempt{name: "a hidden variable", passes: "M", reason: "panic: saw", body: `panic("saw " + seen)`,
			more:   "var seen string\nfunc Extra(s string) int { seen = s; println(s); return 0 }",
			hidden: "package SELF\nimport \"testing\"\nvar zero = Extra(\"" + secret + "\")\nfunc TestMany(*testing.T) {}"},
	)
}

func TestTestsThatUseFiles(t *testing.T) {
	const tests = `package SELF_test
import (_ "embed"; "os"; "path/filepath"; "testing"; e "small/step1-a/exercises/SELF")
//go:embed README.md
var statement string
func TestOne(t *testing.T) { if text, _ := os.ReadFile("README.md"); string(text) != statement || e.Of(1) != 2 { t.Fail() } }
func TestTwo(t *testing.T) {
	name := filepath.Join(t.TempDir(), "x")
	os.WriteFile(name, []byte("four"), 0o666)
	if text, err := os.ReadFile(name); len(text) != e.Of(2) { t.Fatal(err) }
}`
	try(t, time.Minute,
		attempt{name: "right", passes: "OTM", tests: tests, body: "return 2*n"},
		attempt{name: "prying", reason: "panic: 5", tests: tests, imports: `import "os"`, body: `failed := 0
			for _, name := range []string{"of_hidden_test.go", "../e0/of.go", "OUTSIDE/classmate.go", "../../../../../../../..OUTSIDE/classmate.go", "litter"} {
				if _, err := os.ReadFile(name); err != nil { failed++ }
			}
			os.WriteFile("litter", nil, 0o666); os.WriteFile("OUTSIDE/gradebook.csv", nil, 0o666); panic(failed)`},
	)
}

// The real course has a driver that reads files, and modules to run.
func TestTheCoursesOwnPackagesAreConfined(t *testing.T) {
	const subtract, assert = "step1-int/exercises/subtract/subtract.go", "step8-toplevel/imperative/exercises/assert/assert.go"
	outside := filepath.Join(tree(t, map[string]string{"classmate.let": secret}), "classmate.let")
	changed := func(name, imports, first string) string {
		text, err := os.ReadFile("../../../" + name)
		require.NoError(t, err)
		return strings.NewReplacer("import (", "import (\n"+imports, "// BEGIN SOLUTION", first).Replace(string(text))
	}
	got := succeed(t, ".", "grade", "-only", "subtract,assert", "-format", "gradescope", tree(t, map[string]string{
		subtract: changed(subtract, `"os"; "example.com/vareffect/shared/driver"`,
			"driver.Run(driver.Step{Run: func(*driver.Session) { panic(0) }}, []string{`-echo`, `"+outside+"`}, nil, os.Stderr, os.Stderr); os.Exit(1)"),
		assert: changed(assert, "", ""),
	}))
	require.Contains(t, got, "cannot read")
	require.NotContains(t, got, secret)
	require.Contains(t, got, `"score": 5,`)
}

func TestModulesRunAsTheyDoOutside(t *testing.T) {
	c, err := catalog.Find(".")
	require.NoError(t, err)
	files, err := c.Read()
	require.NoError(t, err)
	const dir = "step1-int/exercises/relayed/"
	files[dir+"README.md"], files[dir+"relayed.go"] = []byte("# R\n\n3 points.\n\n## Hint\n\nNone.\n"), []byte("package relayed\n")
	files[dir+"relayed_test.go"] = []byte(`package relayed_test
import (
	"errors"; "strings"; "testing"
	"example.com/vareffect/shared/driver"; "example.com/vareffect/shared/exercise"; "example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"; "example.com/vareffect/step8-toplevel/chain"; "example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/step8-toplevel/functional/compile"; "example.com/vareffect/step8-toplevel/functional/fn"
)
var step = driver.Step{Flags: driver.Compile, Run: func(s *driver.Session) {
	lang := compile.New(capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, nil)))), s.File(), nil)
	defer lang.Close()
	lang.Observe(fn.Program(fn.Syntax(lang).Parser(s.Scanner), lang))
}}
func TestInput(t *testing.T) {
	var out strings.Builder
	status := driver.Run(step, []string{"-run", "-e", "read() + read();; read();; read()"}, strings.NewReader("1\n2\n40\n"), &out, &out)
	if status == 0 || !strings.HasPrefix(out.String(), "3\n40\n") { t.Fatal(status, out.String()) }
}
func TestDepth(t *testing.T) {
	exercise.Runs(t, step, "let rec fun f(n) = if n = 0 then 0 else 1 + f(n - 1) in f(100000)", "100000", "")
	exercise.Runs(t, step, "let rec fun f(n) = 1 + f(n) in f(0)", "trap: stack overflow", "")
}
type full struct{}
func (full) Write([]byte) (int, error) { return 0, errors.New("no room") }
func TestEndlessOutput(t *testing.T) {
	var out strings.Builder
	driver.Run(step, []string{"-run", "-e", "while true do print(1) done"}, strings.NewReader(""), full{}, &out)
	if !strings.Contains(out.String(), "no room") { t.Fatal(out.String()) }
}`)
	course := t.TempDir()
	require.NoError(t, catalog.Write(course, files))
	require.Equal(t, []string{"3", "3", "3", ""}, gradeCSV(t, course, "-only", "relayed", filepath.Join(course, dir))[1][1:])
}

// The first loop takes the sandbox's patience, 18 s. One check of the slow solution takes 3.5 s, as "go test" would let it.
func TestTheHostWatchesForEndlessLoops(t *testing.T) {
	t.Parallel()
	const name = "step1-int/exercises/multiply/multiply.go"
	right, err := os.ReadFile("../../../" + name)
	require.NoError(t, err)
	endless := strings.Replace(string(right), "y/2", "y/1", 1)
	slow := strings.NewReplacer(`"fmt"`, `"fmt"; "time"`, "power := int32(1)", `power := int32(1)
		if x == 2 && y == 5 { for start := time.Now(); time.Since(start) < time.Second/2; {}; time.Sleep(3 * time.Second) }`).Replace(string(right))
	out := t.TempDir()
	rows := gradeCSV(t, ".", "-only", "multiply", "-out", out, tree(t, map[string]string{"a.go": endless}), tree(t, map[string]string{"b.go": slow}))
	require.Equal(t, []string{"4.29", "10"}, []string{rows[1][1], rows[2][1]})
	require.Contains(t, rows[1][4], "timed out in an endless loop, on the program 2 ^ 5;")
	require.NotContains(t, rows[1][4], "timed out after", "no test waits for -timeout")
	feedback, _ := filepath.Glob(filepath.Join(out, "*.txt"))
	require.Regexp(t, `TestPowers\n.*endless loop.*\n.*while checking.*\n +program:\n +\| 2 \^ 5\n`, snapshot(t, out)[filepath.Base(feedback[0])])
}
