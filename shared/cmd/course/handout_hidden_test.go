package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

func TestHandoutThrough3(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	succeed(t, ".", "handout", "-through", "3", dir)
	for name, text := range snapshot(t, dir) {
		require.NotRegexp(t, `^step[4-9]|_hidden_test`, name)
		require.False(t, strings.Contains(name, "/exercises/") && strings.Contains(text, "SOLUTION"), name)
		require.NotContains(t, text, "](step4", name)
		if strings.HasSuffix(name, "_test.go") && !strings.Contains(name, "/exercises/") {
			require.Regexp(t, `^step\d-\w+/(main|internal/plain/\w+)_test.go$`, name)
			require.True(t, strings.Contains(name, "plain") || strings.Count(text, "func Test") == 3, text)
		}
	}
}

func TestUpdate(t *testing.T) {
	course, copy := smallCourse(t), t.TempDir()
	write := func(dir string, files map[string]string) {
		for name, text := range files {
			require.NoError(t, catalog.Write(dir, map[string][]byte{name: []byte(text)}))
		}
	}
	write(course, map[string]string{"step1-a/dropped.go": "package base", "README.md": "[Next](step2-b/exercises/other/README.md)"})
	succeed(t, course, "handout", "-through", "1", copy)
	write(copy, map[string]string{double + "double.go": "mine", double + "my_test.go": "mine", "step1-a/my.let": "mine", "step1-a/base.go": "my notes"})
	require.NoError(t, os.Remove(filepath.Join(course, "step1-a/dropped.go")))
	write(course, map[string]string{double + "double_test.go": "package double\nfunc TestMended()"})
	before := snapshot(t, copy)

	require.Contains(t, succeed(t, course, "handout", "-update", copy), "through step2-b: 3 files added, 4 replaced, 1 removed")
	fresh := t.TempDir()
	succeed(t, course, "handout", fresh)
	want := snapshot(t, fresh)
	for _, name := range []string{double + "double.go", double + "my_test.go", "step1-a/my.let"} {
		want[name] = "mine"
	}
	for _, name := range []string{"README.md", ".handout", "step1-a/base.go", "step1-a/dropped.go", double + "double_test.go"} {
		want[".replaced/1/"+name] = before[name]
	}
	want[".replaced/.gitignore"] = "*\n"
	require.Equal(t, want, snapshot(t, copy))

	// A student can update from a newer handout. No step is taken back, and no stub returns to clash with its successor.
	require.NoError(t, os.Rename(filepath.Join(copy, double, "double.go"), filepath.Join(copy, double, "mine.go")))
	require.Contains(t, succeed(t, fresh, "handout", "-update", "-through", "1", copy), "through step2-b: 0 files added, 0 replaced, 0 removed")

	for dir, want := range map[string]string{
		course: "the copy that you are in", smallCourse(t): "an instructor's copy", t.TempDir(): "not the top", filepath.Join(copy, "step1-a"): "not the top",
	} {
		before := snapshot(t, dir)
		require.Contains(t, invoke(t, course, "handout", "-update", dir).stderr, want)
		require.Equal(t, before, snapshot(t, dir))
	}
}

func TestUpdateOfAReleasedCopyWithARenamedModule(t *testing.T) {
	const subtract = "step1-int/exercises/subtract/"
	copy := tree(t, map[string]string{"go.mod": "module ada/hw\n", subtract + "subtract.go": "mine", "shared/cmd/course/attempt.go": "package main",
		"shared/internal/repotest/imports_test.go": "ours", "shared/scan/my_test.go": "mine"})
	succeed(t, ".", "handout", "-update", "-through", "1", copy)
	files := snapshot(t, copy)
	require.Equal(t, "mine", files[subtract+"subtract.go"])
	require.Equal(t, "package main", files[".replaced/1/shared/cmd/course/attempt.go"])
	require.Empty(t, files["shared/cmd/course/attempt.go"])
	require.Empty(t, files["shared/internal/repotest/imports_test.go"])
	require.Equal(t, "mine", files["shared/scan/my_test.go"])
	require.Contains(t, files[subtract+"subtract_test.go"], `"ada/hw/step1-int/exercises/subtract"`)
	require.NotContains(t, files["go.mod"], "vareffect")
}

func TestAWorkflowOutlivesUpdates(t *testing.T) {
	const name = ".github/workflows/points.yml"
	course, copy := smallCourse(t), t.TempDir()
	succeed(t, course, "handout", copy)
	require.NoFileExists(t, filepath.Join(copy, name))
	succeed(t, course, "handout", "-update", "-workflow", copy)
	require.Contains(t, snapshot(t, copy)[name], "go tool course progress")
	require.NoError(t, catalog.Write(copy, map[string][]byte{name: []byte("edited")}))
	succeed(t, course, "handout", "-update", copy)
	require.Equal(t, "edited", snapshot(t, copy)[name])
}
