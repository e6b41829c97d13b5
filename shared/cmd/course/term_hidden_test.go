//go:build slow

package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	up "example.com/vareffect/shared/cmd/course/internal/instructor/upload/uploadtest"
)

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

func TestAClassOfThirty(t *testing.T) {
	const sub, pre = "step1-int/exercises/subtract/", "step2-env/exercises/prelude/"
	read := func(name string) string {
		data, err := os.ReadFile("../../../" + name)
		require.NoError(t, err)
		return string(data)
	}
	subtract, prelude := read(sub+"subtract.go"), read(pre+"prelude.go")
	handout := t.TempDir()
	succeed(t, ".", "handout", "-through", "2", handout)
	// copyWith is a whole handout under a prefix, with some files changed.
	copyWith := func(prefix string, changed up.Files) up.Files {
		files := up.Files{}
		for _, layer := range []up.Files{snapshot(t, handout), changed} {
			for name, text := range layer {
				files[prefix+name] = text
			}
		}
		return files
	}
	both := up.Files{sub + "subtract.go": subtract, pre + "prelude.go": prelude}
	zipped := func(files up.Files) up.Files { return up.Files{"hw.zip": up.Zip(t, files)} }
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(subtract)
	swapped := strings.Replace(subtract, "return x - y", "return y - x", 1)
	works := []struct {
		files             up.Files
		subtract, prelude string // the scores, as patterns
		note              string
	}{
		{zipped(copyWith("course/", both)), "5", "5", ""},
		{up.Files{"subtract-1.go": subtract, "prelude.go": prelude}, "5", "5", ""},
		{zipped(copyWith("", nil)), "0", "0", "as they were handed out"},
		{zipped(copyWith("", up.Files{"mine/" + sub + "subtract.go": subtract})), "5", "0", "graded hw.zip/mine/"},
		{zipped(up.Files{`exercises\subtract\subtract.go`: utf16}), "5", "0", "not submitted"},
		{up.Files{"prelude.go": strings.ReplaceAll(prelude, "example.com/vareffect", "hw")}, "0", "5", "not submitted"},
		{up.Files{"subtract.go": swapped, "prelude.go": prelude}, `[0-4](\.\d+)?`, "5", "step1-int/subtract: "},
		{up.Files{"subtract.go": subtract, "subtract (1).go": swapped, "main.go": "package main"}, "5", "0", "not the differing subtract (1).go"},
		{up.Files{"subtract-2.go": subtract + "var _ = oops", "prelude.go": prelude}, "0", "5", "does not compile: subtract-2.go:"},
		{up.Files{"subtract.go": subtract + "func init() { panic(1) }", "prelude.go": prelude}, "0", "5", "panic: 1"},
		{up.Files{"hw.zip": up.Zip(t, both)[:500]}, "0", "0", "hw.zip was not read: it is broken"},
		{up.Files{"hw.zip": up.Zip(t, both, up.Encrypted)}, "0", "0", "it is encrypted"},
		{zipped(up.Files{"../../subtract.go": subtract}), "0", "0", "leads outside it"},
		{up.Files{"essay.pdf": "%PDF"}, "0", "0", "in essay.pdf"},
		{up.Files{"subtract.go": subtract + "var _ = " + strings.Repeat("1+", 1<<19) + "1", "prelude.go": prelude}, "0", "5", "more than 1 MiB"},
	}
	layouts := []string{"zoë%d_%[1]d_900_", "zoë%d_LATE_%[1]d_900_", "Zoë %d_%[1]d_assignsubmission_file/", "Zoë %d_%[1]d_assignsubmission_file_/",
		"Zoë %d_%[1]d_assignsubmission_file_", "submission_%d/", "Zoë %d/"}
	download := up.Files{}
	for id := range 30 {
		for name, text := range works[id%len(works)].files {
			download[fmt.Sprintf(layouts[id%len(layouts)], id)+name] = text
		}
		download["submission_metadata.yml"] += fmt.Sprintf("submission_%d:\n  :submitters:\n  - :name: Zoë %[1]d\n    :sid: '%[1]d'\n", id)
	}
	dir := up.Folder(t, up.Files{"class.zip": up.Zip(t, download)})

	got := invoke(t, ".", "grade", "-class", "-only", "subtract,prelude", "-format", "csv", "-out", filepath.Join(dir, "out"), filepath.Join(dir, "class.zip"))
	require.Zero(t, got.status, got.stderr)
	require.Regexp(t, `\[30/30\] .* left\)`, got.stderr)
	rows, err := csv.NewReader(strings.NewReader(got.stdout)).ReadAll()
	require.NoError(t, err)
	require.Len(t, rows, 31)
	require.Equal(t, []string{"notes", "id", "name", "late"}, rows[0][5:])
	for _, row := range rows[1:] {
		var id int
		_, err := fmt.Sscan(strings.TrimLeft(row[7], "Zzoë "), &id)
		require.NoError(t, err, row)
		want, layout := works[id%len(works)], layouts[id%len(layouts)]
		require.Regexp(t, "^"+want.subtract+","+want.prelude+"$", row[3]+","+row[4], row)
		require.Contains(t, row[5], want.note)
		require.Equal(t, want.note == "", row[5] == "", row)
		require.Equal(t, layout != "Zoë %d/", row[6] == fmt.Sprint(id), row)
		require.Equal(t, strings.Contains(layout, "LATE"), row[8] == "yes", row)
	}
	out := snapshot(t, filepath.Join(dir, "out"))
	require.Len(t, out, 33)
	require.Equal(t, "\ufeff"+strings.ReplaceAll(got.stdout, "\n", "\r\n"), out["gradebook.csv"])
	require.Regexp(t, `(?s)program:.*got:.*want:`, out["Zoë_6.txt"])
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
