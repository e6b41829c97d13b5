//go:build slow

package progress

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

func copyOfTheCourse(t *testing.T) (original, course *catalog.Course, files map[string][]byte) {
	original, err := catalog.Find(".")
	require.NoError(t, err)
	files, err = original.Read()
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, catalog.Write(dir, files))
	course, err = catalog.Find(dir)
	require.NoError(t, err)
	return original, course, files
}

// TestRunaways has both "go test" and "progress" name the line and the program.
func TestRunaways(t *testing.T) {
	_, course, files := copyOfTheCourse(t)
	exercises, err := course.Select("multiply")
	require.NoError(t, err)
	name := exercises[0].Dir + "/multiply.go"
	before, after, _ := strings.Cut(string(files[name]), "power := int32(1)")
	site := fmt.Sprint("multiply.go:", 1+strings.Count(before, "\n"))
	for code, want := range map[string]string{"for {}": "endless loop", "e.Pow(x, y)": "stack overflow: an endless recursion"} {
		require.NoError(t, catalog.Write(course.Root, map[string][]byte{name: []byte(before + code + "; power := int32(1)" + after)}))
		plain, err := course.Go(t.Context(), "test", "./"+exercises[0].Dir).CombinedOutput()
		require.Error(t, err)
		var out strings.Builder
		board := &Board{Course: course, Timeout: time.Minute, Out: &out, Status: io.Discard}
		results, err := board.Test(t.Context(), exercises)
		require.NoError(t, err)
		board.Show(results)
		for _, report := range []string{string(plain), out.String()} {
			require.Regexp(t, "(?m)^"+want+" at .*"+site, report)
			require.Contains(t, programIn(report), "^")
			require.Less(t, strings.Count(report, "\n"), 60)
		}
	}
}

// TestKeptWrongSolutions reads what "progress EXERCISE" says of each wrong solution in .ci/solutions.
func TestKeptWrongSolutions(t *testing.T) {
	original, course, files := copyOfTheCourse(t)
	all, err := course.Exercises()
	require.NoError(t, err)

	var lengths []int
	longest := 0
	for round := 0; ; round++ { // each has one wrong solution of every exercise
		require.NoError(t, catalog.Write(course.Root, files))
		var exercises []*catalog.Exercise
		var names []string
		for _, e := range all {
			patches, _ := filepath.Glob(filepath.Join(original.Root, ".ci/solutions", e.ID(), "wrong-*.patch"))
			if round < len(patches) {
				apply := exec.Command("git", "-C", course.Root, "apply", patches[round])
				apply.Stderr = os.Stderr
				require.NoError(t, apply.Run(), patches[round])
				exercises, names = append(exercises, e), append(names, e.Name()+"/"+filepath.Base(patches[round]))
			}
		}
		if exercises == nil {
			break
		}
		var out strings.Builder
		board := &Board{Course: course, Timeout: 20 * time.Second, Out: &out, Status: io.Discard} // which a slow solution uses up
		results, err := board.Test(t.Context(), exercises)
		require.NoError(t, err)
		for i, r := range results {
			out.Reset()
			board.Show([]trial.Result{r})
			program, lines := programIn(out.String()), strings.Count(out.String(), "\n")
			t.Logf("%s: %s, %d lines, %q\n%s", names[i], r.Status(), lines, program, &out)
			if r.Solved() || lines > 60 {
				t.Errorf("%s is %s, in %d lines:\n%s", names[i], r.Status(), lines, &out)
			}
			if program == "" {
				program = out.String() // a report without a program must not help the median
			}
			lengths, longest = append(lengths, len(program)), max(longest, lines)
		}
	}
	slices.Sort(lengths)
	median := lengths[len(lengths)/2]
	t.Logf("%d solutions: the first program has a median of %d characters, and the longest report %d lines", len(lengths), median, longest)
	require.LessOrEqual(t, median, 40)
}
