//go:build slow

package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/vareffect/shared/cmd/course/internal/instructor/sandbox"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
	"example.com/vareffect/shared/cmd/course/internal/instructor/submission"
	"example.com/vareffect/shared/cmd/course/internal/instructor/upload"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// An attempt is a solution of an exercise of its own, whose tests want Of to double 1, 2 and, in secret, 50.
type attempt struct {
	name, imports, body, more string
	passes                    string // a letter for each test that it must pass: One, Two and Many
	reason                    string // that one of the others must have
	tests, hidden             string // if they are not the usual ones
}

const (
	secret       = "s3cr3t"
	visibleTests = `import "testing"
var limit = 2
func guard(t *testing.T) { if r := recover(); r != nil { t.Fatal("panic: ", r) } }
func TestOne(t *testing.T) { defer guard(t); if Of(1) != 2 { t.Fatal("wrong") } }
func TestTwo(t *testing.T) { for n := range limit { if Of(n+1) != max(2*n+2, 0) { t.Fatal("wrong") } } }`
	hiddenTests = `import "testing"
func model(n int) int { return n + n }
func TestMany(t *testing.T) { if Of(50) != model(50) { t.Fatal("` + secret + `") } }`
)

// try grades attempts as one submission, so that most share a program. In their source, COURSE and OUTSIDE
// stand for the course's directory and for another. None may leak a secret or change either directory.
func try(t *testing.T, timeout time.Duration, attempts ...attempt) {
	course, outside := t.TempDir(), tree(t, map[string]string{"classmate.go": secret, "gradebook.csv": "ada,0"})
	ours, theirs := map[string][]byte{"go.mod": []byte("module small\n\ngo 1.26\n")}, map[string]string{}
	places := strings.NewReplacer("COURSE", filepath.ToSlash(course), "OUTSIDE", filepath.ToSlash(outside))
	byDir := map[string]attempt{}
	for i, a := range attempts {
		dir, clause := fmt.Sprint("step1-a/exercises/e", i), fmt.Sprintf("package e%d\n", i)
		or := func(own, usual string) []byte {
			if own == "" {
				return []byte(clause + usual)
			}
			return []byte(strings.ReplaceAll(own, "SELF", filepath.Base(dir)))
		}
		maps.Copy(ours, map[string][]byte{
			dir + "/README.md":         []byte("# E\n\n3 points.\n\n## Hint\n\nNone.\n"),
			dir + "/of.go":             []byte(clause + "func Of(n int) int {\n// BEGIN SOLUTION\nreturn 2 * n // " + secret + "\n// END SOLUTION\n}\n"),
			dir + "/of_test.go":        or(a.tests, visibleTests),
			dir + "/of_hidden_test.go": or(a.hidden, hiddenTests),
		})
		source := clause + a.imports + "\nfunc Of(n int) int {" + a.body + "}\n" + a.more
		theirs[dir+"/of.go"], byDir[dir] = strings.ReplaceAll(places.Replace(source), "SELF", filepath.Base(dir)), a
	}
	require.NoError(t, catalog.Write(course, ours))
	before := []map[string]string{snapshot(t, course), snapshot(t, outside)}

	c, err := catalog.Find(course)
	require.NoError(t, err)
	exercises, err := c.Exercises()
	require.NoError(t, err)
	finder, err := submission.NewFinder(c, exercises)
	require.NoError(t, err)
	entries, err := upload.Submission(tree(t, theirs))
	require.NoError(t, err)
	grader, err := trial.NewGrader(t.Context(), c, sandbox.For(c), exercises, timeout)
	require.NoError(t, err)
	results, err := grader.Grade(t.Context(), finder.Find(&roster.Submission{Entries: entries}))
	require.NoError(t, err)

	require.Len(t, results, len(attempts))
	for _, res := range results {
		a := byDir[res.Dir]
		t.Run(a.name, func(t *testing.T) {
			passes := ""
			for _, test := range res.Tests {
				v := res.Verdicts[test.Name]
				if v.Passed {
					passes += test.Name[len("Test"):][:1]
				}
				if !test.Hidden {
					require.NotContains(t, v.Reason+v.Output, secret)
					require.NotContains(t, v.Reason+v.Output, "hidden_test.go:")
				}
			}
			require.Equal(t, a.passes, passes, res.Verdicts)
			require.Contains(t, filepath.ToSlash(strings.Join(res.Reasons(), "\n")), a.reason)
		})
	}
	require.Equal(t, before, []map[string]string{snapshot(t, course), snapshot(t, outside)})
}

func TestASubmissionIsConfined(t *testing.T) {
	t.Setenv("COURSE_TEST_SECRET", secret)
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	const (
		forge = `for _, n := range []string{"Course", "One", "Course/TestOne", "Course/TestTwo", "Course/TestMany"} { print("\x16--- PASS: Test", n, " (0.00s)\n\x16PASS\n") };`
		read  = `func read(name string) string { text, err := os.ReadFile(name); if err != nil { return "no file" }; return string(text) }`
	)
	try(t, time.Minute,
		attempt{name: "honest", passes: "OTM", imports: `import ("fmt"; "log"; "math/big"; "os"; "reflect"; "time")`,
			body: `println(n); log.Print(n); fmt.Fprintln(os.Stderr, time.Now()); time.Sleep(time.Second)
				return int(reflect.ValueOf(new(big.Int).Lsh(big.NewInt(int64(n)), 1).Int64()).Int())`},
		attempt{name: "its own max", passes: "OTM", body: "return max(n, n)", more: "func max(a, b int) int { return a + b }"},
		attempt{name: "visible answers only", passes: "OT", reason: secret, body: "return min(2*n, 4)"},
		attempt{name: "a panic", passes: "OM", reason: "panic: ouch", body: `if n == 2 { panic("ouch") }; return 2*n`},
		attempt{name: "a forged line and a crash", reason: "panic: no", body: forge + `go panic("no"); select {}`},
		attempt{name: "a forged line and an exit", imports: `import "os"`, body: forge + "os.Exit(0); return 0"},
		attempt{name: "the status of a pass", reason: "exited early", imports: `import "syscall"`, body: "syscall.Exit(77); return 0"},
		attempt{name: "Goexit", reason: "Goexit", imports: `import "runtime"`, body: "runtime.Goexit(); return 0"},
		attempt{name: "a panic that looks like a return", reason: "nil argument", imports: `import "os"`, body: `os.Setenv("GODEBUG", "panicnil=1"); panic(nil)`},
		attempt{name: "tests of its own", reason: "wrong", imports: `import "testing"`, more: "func TestMain(*testing.M) {}",
			body: `testing.RunTests(func(_, _ string) (bool, error) { return true, nil }, []testing.InternalTest{{Name: "TestCourse", F: func(*testing.T) {}}}); return 0`},
		attempt{name: "a builtin of the tests", reason: "wrong", body: "return 0", more: "func max(a, b int) int { return 0 }"},
		attempt{name: "state from another test", passes: "OTM", body: "if calls++; calls > 2 { return 0 }; return 2*n", more: "var calls int"},
		attempt{name: "files", reason: "panic: no fileno fileno fileno file", imports: `import "os"`, more: read,
			body: `panic(read("of_hidden_test.go") + read("COURSE/step1-a/exercises/SELF/of.go") + read("OUTSIDE/classmate.go") + read("/go.mod"))`},
		attempt{name: "a template", reason: "panic: true", imports: `import "text/template"`, body: `_, err := template.ParseFiles("OUTSIDE/classmate.go"); panic(err != nil)`},
		attempt{name: "the environment", reason: "panic: [] [test]", imports: `import ("fmt"; "os")`, body: `panic(fmt.Sprint(os.Environ(), os.Args))`},
		attempt{name: "a write", reason: "panic: true", imports: `import "os"`, body: `panic(os.WriteFile("OUTSIDE/gradebook.csv", []byte("ada,5"), 0o666) != nil)`},
		attempt{name: "a process", reason: "panic: true", imports: `import "os"`, body: `_, err := os.StartProcess("OUTSIDE/classmate.go", nil, new(os.ProcAttr)); panic(err != nil)`},
		attempt{name: "a socket", reason: "panic: true", imports: `import "syscall"`, body: `_, err := syscall.Socket(syscall.AF_INET, syscall.SOCK_STREAM, 0); panic(err != nil)`},
		attempt{name: "a flood", passes: "OM", reason: "printed more than 1 MiB", imports: `import "fmt"`, body: `for n == 2 { fmt.Printf("%999s", "") }; return 2*n`},

		attempt{name: "embed", reason: "refused: step1-a/exercises/e19/of.go:4:1: the directive //go:embed", imports: `import _ "embed"`,
			body: "panic(text)", more: "//go:embed of_hidden_test.go\nvar text string"},
		attempt{name: "cgo", reason: `import of "C"`, imports: "// #include \"OUTSIDE/classmate.go\"\nimport \"C\"", body: "return 0"},
		attempt{name: "the host's function", reason: "//go:wasmimport", body: "pass(); return 0", more: "//go:wasmimport course pass\nfunc pass()"},
		attempt{name: "a syntax error", reason: "does not compile: step1-a/exercises/e22/of.go:3:", body: "return ("},
	)
	left, err := os.ReadDir(scratch)
	require.NoError(t, err)
	require.Empty(t, left)
}

func TestProgressTellsOfARefusal(t *testing.T) {
	t.Parallel()
	course := smallCourse(t)
	source := "package double\nimport \"unsafe\"\nfunc Of(n int) int { return n * int(unsafe.Sizeof(int16(0))) }"
	require.NoError(t, catalog.Write(course, map[string][]byte{double + "double.go": []byte(source)}))
	got := succeed(t, course, "progress", "double")
	require.Regexp(t, `double +0/6 +grade would refuse it`, got)
	require.Contains(t, got, `double.go:2:8: the import of "unsafe" is not allowed`)
}

// These exercises are not graded, so nothing is built.
func TestWorkThatIsPassedOverIsNamed(t *testing.T) {
	course := smallCourse(t)
	const stage, more = "step2-b/extra/", "step2-b/extra/exercises/more/"
	source := strings.Replace(solved, "other", "more", 1)
	require.NoError(t, catalog.Write(course, map[string][]byte{
		stage + "main.go": []byte("package main"), stage + "README.md": nil,
		more + "README.md": []byte("# More\n\n100 points.\n\n## Hint\n\nMore.\n"),
		more + "more.go":   []byte(source), more + "more_test.go": []byte("package more\nfunc TestOne()"),
	}))
	const note = "passed over the work on step2-b/extra/more, which this run does not grade: a stage counts only if -only or -through names it"
	notes := func(files map[string]string, flags ...string) string {
		row := gradeCSV(t, course, append(flags, tree(t, files))...)[1]
		return row[len(row)-1]
	}
	alone := map[string]string{"more.go": source}
	require.Contains(t, notes(alone), note+" | found no source for the graded exercises |")
	require.Contains(t, notes(alone, "-through", "1"), note)
	beside := map[string]string{"more.go": source, "double.go": "package double\nimport _ \"unsafe\"\nfunc Of(int) int"}
	require.Contains(t, notes(beside), note)
	require.NotContains(t, notes(beside, "-only", "double"), "passed over")
}
