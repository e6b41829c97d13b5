package main

import (
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// addStage gives step 2 a stage with two lessons and one exercise. A package deep inside it imports base.
func addStage(t *testing.T, course, name, base, points string) {
	dir := "step2-b/" + name + "/"
	exercise := dir + "exercises/" + name + "work/"
	require.NoError(t, catalog.Write(course, map[string][]byte{
		dir + "main.go": []byte("package main"), dir + "README.md": nil, dir + "second.md": nil,
		dir + "internal/deep/deep.go": []byte(`package deep; import _ "small/` + base + `/lib"`),
		exercise + "README.md":        []byte("# Work\n\n" + points + " points.\n\n## Hint\n\nMore.\n"),
		exercise + "other.go":         []byte(solved),
		exercise + "other_test.go":    []byte("package other\nfunc TestOne()"),
	}))
}

func TestNewStagesChangeNoTotal(t *testing.T) {
	t.Parallel()
	course, old := smallCourse(t), t.TempDir()
	addStage(t, course, "middle", "step1-a", "100")
	succeed(t, course, "handout", old)
	totals := map[string]string{"": "16", "-through 2": "16", "-through middle": "116", "-only 2": "10", "-only middle": "100"}
	check := func() {
		for flags, points := range totals {
			require.Equal(t, []string{"0", points}, gradeCSV(t, course, append(strings.Fields(flags), old)...)[1][1:3], flags)
		}
	}
	check()

	// The names sort against the order of the imports.
	addStage(t, course, "later", "step2-b/middle", "1000")
	addStage(t, course, "end", "step2-b/later", "10000")
	maps.Copy(totals, map[string]string{"-through later": "1116", "-through end": "11116", "-only end": "10000"})
	check()

	succeed(t, course, "handout", "-update", "-through", "later", old)
	files := snapshot(t, old)
	require.Contains(t, files, "step2-b/later/second.md")
	require.NotContains(t, files, "step2-b/end/second.md")
}
