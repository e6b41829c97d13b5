package main

import (
	"encoding/csv"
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
