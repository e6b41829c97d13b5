package main

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

const moreTests = "Grading has more tests: check your work against each sentence of the statement.\n"

func TestHandoutThenProgress(t *testing.T) {
	t.Parallel()
	course, handout := smallCourse(t), filepath.Join(t.TempDir(), "new")
	succeed(t, course, "handout", handout)
	for _, name := range []string{"grades.csv", double + "double.go~", double + "double_hidden_test.go"} {
		require.NotContains(t, snapshot(t, handout), name)
	}
	require.Contains(t, invoke(t, course, "handout", handout).stderr, "is not empty")

	require.NoError(t, catalog.Write(handout, map[string][]byte{other + "other.go": []byte(solved)}))
	got := succeed(t, handout, "progress")
	require.Contains(t, got, "step1-a/double  0/6    0 of 2 tests\nstep2-b/other   10/10  solved\ntotal           10/16\n\nNext: Double\n")
	require.NotContains(t, got, "Multiply.")

	checked := invoke(t, handout, "progress", "-check", "-format", "csv")
	require.Equal(t, "exercise,score,max_score,passed,tests,solved\nstep1-a/double,0,6,0,2,false\nstep2-b/other,10,10,1,1,true\n", checked.stdout)
	require.Equal(t, 1, checked.status)
	require.Contains(t, checked.stderr, "not solved: 1 of 2")
	require.JSONEq(t, `{"score": 10, "max_score": 10, "exercises": [
		{"exercise": "step2-b/other", "score": 10, "max_score": 10, "passed": 1, "tests": 1, "solved": true, "reasons": []}]}`,
		succeed(t, handout, "progress", "-check", "-format", "json", "other"))
}

func TestProgressOfAPartAndOfAStage(t *testing.T) {
	t.Parallel()
	course := smallCourse(t)
	files := map[string][]byte{"step2-b/extra/main.go": []byte("package main\n"), "step2-b/extra/README.md": nil}
	for name, text := range snapshot(t, filepath.Join(course, other)) {
		files["step2-b/extra/exercises/more/"+name] = []byte(text)
	}
	require.NoError(t, catalog.Write(course, files))
	require.Regexp(t, `^step2-b/other +10/10 +solved\ntotal +10/10\n\nBeyond.*\nstep2-b/extra/more +10/10 +solved\ntotal beyond the steps +10/10\n`,
		succeed(t, course, "progress", "extra", "2"))
	got := invoke(t, course, "progress", "other")
	require.Equal(t, outcome{"step2-b/other  10/10  solved\n\nother is solved.\n" + moreTests, "Tested 1/1: step2-b/other\n", 0}, got)
}

func TestProgressNeedsNothingOfTheInstructors(t *testing.T) {
	imports, err := exec.Command("go", "list", "-deps", "./internal/student/...").Output()
	require.NoError(t, err)
	require.Contains(t, string(imports), "/internal/trial\n")
	require.NotContains(t, string(imports), "/internal/instructor/")
}
