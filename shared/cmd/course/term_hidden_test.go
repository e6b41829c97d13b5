//go:build slow

package main

// These tests take minutes. They are run by .ci/grading.

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	up "example.com/vareffect/shared/cmd/course/internal/upload/uploadtest"
)

func TestRunawaysAreNamed(t *testing.T) {
	for body, reason := range map[string]string{
		"if n == 1 { return Of(n) + 1 }":                       "stack overflow: look for an endless recursion through double.go:3",
		"for all := []int{}; n == 1; { all = append(all, n) }": "out of memory: more than 512 MiB in use",
		`for s := "x"; n == 1; { s += s }`:                     "out of memory: more than 512 MiB in use",
	} {
		row := gradeCSV(t, smallCourse(t), "-timeout", "5m", submit(t, "", body+"; return 2*n", ""))[1]
		require.Equal(t, []string{"4", "10"}, row[3:5], row)
		require.Contains(t, row[5], reason)
	}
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
