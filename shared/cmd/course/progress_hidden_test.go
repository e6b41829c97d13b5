package main

import (
	"path/filepath"
	"testing"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"github.com/stretchr/testify/require"
)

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
}
