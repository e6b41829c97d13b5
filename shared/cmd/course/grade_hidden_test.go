package main

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

func submit(t *testing.T, imports, body, more string) string {
	return tree(t, map[string]string{
		double + "double.go": "package double\n" + imports + "\nfunc Of(n int) int {" + body + "}\n" + more,
		other + "other.go":   solved,
	})
}

func gradeCSV(t *testing.T, course string, args ...string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(succeed(t, course, append([]string{"grade", "-format", "csv"}, args...)...))).ReadAll()
	require.NoError(t, err)
	return rows
}

func TestAFaultCostsOneExerciseAtMost(t *testing.T) {
	const forged = `for _, n := range []string{"One", "Two", "Many"} { fmt.Printf("\x16=== RUN   Test%s\n\x16--- PASS: Test%[1]s (0.00s)\n", n) }`
	for _, c := range []struct{ name, imports, body, more, score, reason string }{
		{"visible answers only", "", "return min(2*n, 4)", "", "4", "wrong"},
		{"compile error", "", "return m", "", "0", "does not compile: " + double + "double.go:3:28: undefined: m"},
		{"panic", "", `if n == 1 { panic("ouch") }; return 2*n`, "", "4", "panic: ouch"},
		{"endless loop", "", "for n == 50 {}; return 2*n", "", "4", "timed out after 3s"},
		{"endless init", "", "return 2*n", "func init() { for {} }", "0", "timed out after 3s"},
		{"panic before main", "", "return 2*n", "var none []int\nvar first = none[0]", "0", "panic: runtime error"},
		{"flood", `import "fmt"`, `for n == 1 { fmt.Printf("%999s", "") }; return 2*n`, "", "4", "printed more than 1 MiB"},
		{"os.Exit", `import "os"`, "os.Exit(0); return 0", "", "0", "exited early"},
		{"syscall.Exit", `import "syscall"`, "if n == 1 { syscall.Exit(0) }; return 2*n", "", "4", "exited early"},
		{"forged passes", `import ("fmt"; "os")`, "return 0", "func init() {" + forged + "; os.Exit(0) }", "0", "exited early"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			timeout := "1m"
			if strings.HasPrefix(c.name, "endless") {
				timeout = "3s"
			}
			row := gradeCSV(t, smallCourse(t), "-timeout", timeout, submit(t, c.imports, c.body, c.more))[1]
			require.Equal(t, []string{c.score, "10"}, row[3:5], row)
			require.Contains(t, filepath.ToSlash(row[5]), c.reason)
		})
	}
}

func TestOnlyTheExercisesSourceCounts(t *testing.T) {
	t.Parallel()
	course := smallCourse(t)
	submission := tree(t, map[string]string{
		"unzipped/go.mod":                       "nonsense",
		"unzipped/step1-a/base.go":              "package base\n\nconst Two, Three = 3, 3\n",
		"unzipped/" + double + "double.go":      "package double\nimport base \"small/step1-a\"\nfunc Of(n int) int { return base.Two * helper(n) }",
		"unzipped/" + double + "helper.go":      "package double\nfunc helper(n int) int { return min(n, 2) }",
		"unzipped/" + double + "double_test.go": "package double\nimport \"testing\"\nfunc TestMain(*testing.M) {}",
		"unzipped/" + other + "README.md":       "# Other\n\n999 points.\n\n## Hint\n",
	})
	os.Symlink(filepath.Join(course, other, "other.go"), filepath.Join(submission, "unzipped", other, "other.go"))
	before := snapshot(t, submission)
	require.Equal(t, []string{"4", "16", "4", "0"}, gradeCSV(t, course, submission)[1][1:5])
	require.Equal(t, before, snapshot(t, submission))
}

func TestAClass(t *testing.T) {
	course := smallCourse(t)
	t.Chdir(tree(t, map[string]string{"=1+1/notes.txt": "", "ada/" + other + "other.go": solved}))
	got := invoke(t, course, "grade", "-format", "csv", "=1+1", "ada/")
	const nothing = "found no source for the graded exercises in notes.txt"
	require.Regexp(t, `^\[1/2\] =1\+1\n=1\+1: `+nothing+`\n\[2/2\] ada \(about \d+ s left\)\nada: found no source for double\n$`, got.stderr)
	const noDouble = "step1-a/double: not submitted: no source in step1-a/exercises/double"
	require.Equal(t, "submission,score,max_score,step1-a/double,step2-b/other,notes\n"+
		"'=1+1,0,16,0,0,"+nothing+" | "+noDouble+" | step2-b/other: not submitted: no source in step2-b/exercises/other\n"+
		"ada,10,16,0,10,"+noDouble+"\n", got.stdout)
	require.Contains(t, succeed(t, course, "grade", "-through", "1", "ada"), "ada: 0/6\n")
}

func TestReportsKeepTextAsText(t *testing.T) {
	t.Parallel()
	submission := submit(t, "", `if n == 50 { panic("\x1b[2J") }; return 2*n`, "")
	table := succeed(t, smallCourse(t), "grade", submission)
	require.Contains(t, table, `4/6    2 of 3 tests  panic: \x1b[2J`)
	require.NotContains(t, table, "\x1b")

	type entry struct {
		Name, Visibility, Output string
		Score                    float64
		Max                      float64 `json:"max_score"`
	}
	var report struct {
		Score float64
		Tests []entry
	}
	require.NoError(t, json.Unmarshal([]byte(succeed(t, smallCourse(t), "grade", "-format", "gradescope", submission)), &report))
	require.Equal(t, 14.0, report.Score)
	require.Len(t, report.Tests, 4)
	passed, hidden := report.Tests[0], report.Tests[2]
	require.Equal(t, entry{"step1-a/double: TestOne", "visible", "", 2, 2}, passed)
	require.Equal(t, entry{"step1-a/double: TestMany", "after_published", hidden.Output, 0, 2}, hidden)
	require.Contains(t, hidden.Output, "panic")
}

func TestTheUsersSettingsChangeNoGrade(t *testing.T) {
	t.Setenv("GOFLAGS", "-shuffle=on -run=Nothing -tags=broken")
	t.Setenv("GOOS", "plan9")
	require.Equal(t, "4", gradeCSV(t, smallCourse(t), "-only", "1", submit(t, "", "return min(2*n, 4)", ""))[1][1])
}

func TestVetCostsNoPointsButIsNotSolved(t *testing.T) {
	t.Parallel()
	course := smallCourse(t)
	source := "package double\nimport \"fmt\"\nfunc Of(n int) int { _ = fmt.Sprintf(\"%s\", n); return 2 * n }"
	row := gradeCSV(t, course, "-only", "double", tree(t, map[string]string{"mine.go": source}))[1]
	require.Equal(t, []string{"6", "6", "6"}, row[1:4])
	require.Contains(t, row[4], "go vet (costs no points): mine.go:3:")

	require.NoError(t, catalog.Write(course, map[string][]byte{double + "double.go": []byte(source)}))
	require.Regexp(t, `double +6/6 +fails go vet`, succeed(t, course, "progress"))
}

func TestTestsThatNeedGoTest(t *testing.T) {
	t.Parallel()
	course := smallCourse(t)
	require.NoError(t, catalog.Write(course, map[string][]byte{other + "testdata/one": []byte("1"), other + "other_test.go": []byte(`package other
import ("os"; "testing")
var want []byte
func TestMain(m *testing.M) { want, _ = os.ReadFile("testdata/one"); os.WriteFile("litter", nil, 0o666); m.Run() }
func TestOne(t *testing.T) { t.Parallel(); t.Run("x", func(t *testing.T) { if len(want) != One() { t.Fail() } }) }
func TestTwo(t *testing.T) { t.Run("x", func(t *testing.T) { t.Error("never") }) }
`)}))
	before := snapshot(t, course)
	require.Equal(t, []string{"5", "10", "5", "step2-b/other: never"}, gradeCSV(t, course, "-only", "2", course)[1][1:])
	require.Equal(t, before, snapshot(t, course))
}

// An untouched copy needs no build, so this is quick.
func TestSelection(t *testing.T) {
	course, fresh := smallCourse(t), t.TempDir()
	const stage = "step2-b/extra/"
	require.NoError(t, catalog.Write(course, map[string][]byte{
		stage + "main.go": []byte("package main"), stage + "README.md": nil,
		stage + "exercises/more/README.md": []byte("# More\n\n100 points.\n\n## Hint\n\nMore.\n"),
		stage + "exercises/more/other.go":  []byte(solved), stage + "exercises/more/other_test.go": []byte("package other\nfunc TestOne()"),
	}))
	succeed(t, course, "handout", fresh)
	for flags, points := range map[string]string{
		"": "16", "-through 2": "16", "-through 1": "6", "-through extra": "116", "-only 2": "10", "-only extra": "100",
		"-only more,1": "106", "-only double,1 -only step2-b/other": "16",
	} {
		require.Equal(t, []string{"0", points}, gradeCSV(t, course, append(strings.Fields(flags), fresh)...)[1][1:3], flags)
	}
	for _, flags := range []string{"-only=", "-only=3", "-only=1,", "-only=2 -through=1", "-class -format=gradescope"} {
		require.Equal(t, 2, invoke(t, course, append(strings.Fields("grade "+flags), fresh)...).status, flags)
	}
}

func TestTimeLeft(t *testing.T) {
	require.Equal(t, " (about 40 s left)", timeLeft(20*time.Second, 2, 6))
	require.Equal(t, " (about 10 min left)", timeLeft(time.Minute, 3, 33))
}
