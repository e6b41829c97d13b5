package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/vareffect/shared/cmd/course/internal/instructor/backup"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/instructor/roster"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

func TestResultsJSON(t *testing.T) {
	e := &catalog.Exercise{Dir: "step1-a/exercises/b", Tests: make([]catalog.Test, 7)}
	e.Points = 10
	var text bytes.Buffer
	gradescopeReport(&text, Grade{Notes: []string{"<b>old.zip"}, Results: []trial.Result{{Exercise: e}}}, true)
	var got struct {
		Output string
		Format string `json:"output_format"`
		Tests  []struct {
			Max json.Number `json:"max_score"`
		}
	}
	require.NoError(t, json.Unmarshal(text.Bytes(), &got))
	require.Equal(t, []string{"<b>old.zip\n", "text"}, []string{got.Output, got.Format})
	require.Equal(t, "[{1.43} {1.43} {1.43} {1.42} {1.43} {1.43} {1.43}]", fmt.Sprint(got.Tests))
}

func TestFolder(t *testing.T) {
	dir := t.TempDir()
	read := func(name string) string {
		data, err := os.ReadFile(filepath.Join(dir, name))
		require.NoError(t, err)
		return string(data)
	}
	e := &catalog.Exercise{Dir: "step1-a/exercises/b", Tests: []catalog.Test{{Name: "TestWon"}, {Name: "TestLost"}}}
	e.Title, e.Points = "B", 5
	results := []trial.Result{{Exercise: e, Verdicts: map[string]trial.Verdict{
		"TestWon": {Passed: true}, "TestLost": {Reason: "think", Output: "    b_test.go:3: think\n        got: \x1b[2J\n"},
	}}}
	write := func(names ...string) {
		folder, err := backup.Open(dir)
		require.NoError(t, err)
		defer folder.Close()
		var grades []Grade
		for _, name := range names {
			grades = append(grades, Grade{Submission: "s", Student: &roster.Student{Name: name, Late: true}, Notes: []string{"@note"}, Results: results})
		}
		require.NoError(t, Save(folder, grades, nil))
	}
	write("Zoë", "ZOË", "../../x", "-rf *", "NUL", "=1+1", "\x1b[2J\n", "?", strings.Repeat("é", 200))
	for _, name := range []string{"Zoë", "ZOË-2", "x", "rf", "student_NUL", "1_1", "2J", "student", strings.Repeat("é", 60)} {
		require.NotContains(t, read(name+".txt"), "\x1b")
	}
	require.Equal(t, `Feedback for Zoë: 2.5/5

  step1-a/b  2.5/5  1 of 2 tests

About your files
  @note

== B (step1-a/b): 2.5/5

TestLost
    b_test.go:3: think
        got: \x1b[2J
`, read("Zoë.txt"))

	book := read(gradebook)
	require.True(t, strings.HasPrefix(book, "\ufeffsubmission,score,max_score,step1-a/b,notes,id,name,late\r\ns,2.5,5,2.5,'@note | step1-a/b: think,,Zoë,yes\r\n"), book)
	rows, err := csv.NewReader(strings.NewReader(book)).ReadAll()
	require.NoError(t, err)
	require.Equal(t, []string{"'=1+1", `\x1b[2J\x0a`}, []string{rows[6][6], rows[7][6]})

	earlier, err := Earlier(dir)
	require.NoError(t, err)
	require.Len(t, earlier, 9)
	require.Equal(t, read("Zoë.txt"), feedback(earlier[0]))

	write("Zoë")
	require.Equal(t, book, read(".replaced/1/"+gradebook), "a regrade loses nothing")
	require.Equal(t, 2, strings.Count(read(gradebook), "\n"))
}
