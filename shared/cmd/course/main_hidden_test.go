package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// These tests are named as hidden ones so that a handout leaves them behind.

type outcome struct {
	stdout, stderr string
	status         int
}

func invoke(t *testing.T, dir string, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := run(t.Context(), dir, args, strings.NewReader(""), &stdout, &stderr)
	return outcome{stdout.String(), stderr.String(), status}
}

func succeed(t *testing.T, dir string, args ...string) string {
	t.Helper()
	got := invoke(t, dir, args...)
	require.Zero(t, got.status, got.stderr)
	return got.stdout
}

func tree(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		require.NoError(t, catalog.Write(dir, map[string][]byte{name: []byte(text)}))
	}
	return dir
}

func snapshot(t *testing.T, dir string) map[string]string {
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if data, err := os.ReadFile(filepath.Join(dir, name)); err == nil {
			files[name] = string(data)
		}
		return err
	}))
	return files
}

const (
	double = "step1-a/exercises/double/"
	other  = "step2-b/exercises/other/"
	solved = "package other\n\nfunc One() int {\n\t// BEGIN SOLUTION\n\treturn 1\n\t// END SOLUTION\n}\n"
)

// smallCourse has two exercises, and compiles in no time.
func smallCourse(t *testing.T) string {
	test := func(name, condition string) string {
		return "func " + name + "(t *testing.T) { if " + condition + " { t.Fatal(`wrong`) } }\n"
	}
	return tree(t, map[string]string{
		"go.mod":             "module small\n\ngo 1.26\n",
		"grades.csv":         "private",
		"step1-a/base.go":    "package base\n\nconst Two = 2\n",
		double + "README.md": "# Double\n\n6 points.\n\n## Hint\n\nMultiply.\n",
		double + "double.go": "package double\n\nimport base \"small/step1-a\"\n\n" +
			"func Of(n int) int {\n\t// BEGIN SOLUTION\n\treturn base.Two * n\n\t// END SOLUTION\n}\n",
		double + "double.go~":            "an editor's copy",
		double + "double_test.go":        "package double\nimport \"testing\"\n" + test("TestOne", "Of(1) != 2") + test("TestTwo", "Of(2) != 4"),
		double + "double_hidden_test.go": "package double\nimport \"testing\"\n" + test("TestMany", "Of(50) != 100"),
		other + "README.md":              "# Other\n\n10 points.\n\n## Hint\n\nCount.\n",
		other + "other.go":               solved,
		other + "other_test.go":          "package other\nimport \"testing\"\n" + test("TestOne", "One() != 1"),
	})
}

func TestUsageMistakes(t *testing.T) {
	course := smallCourse(t)
	for args, want := range map[string]int{
		"-h": 0, "grade -h": 0, "": 2, "mark": 2, "grade": 2, "grade -format xml .": 2, "grade -timeout 0s .": 2,
		"grade -format gradescope . .": 2, "diff 1 5": 2, "handout -through 9 x": 2, "compare -steps 1, x": 2,
		"progress -format xml": 2, "progress -watch -check": 2,
		"grade missing": 1, "grade main.go": 1, "compare missing": 1, "handout main.go": 1,
	} {
		require.Equal(t, want, invoke(t, course, strings.Fields(args)...).status, args)
	}
}
