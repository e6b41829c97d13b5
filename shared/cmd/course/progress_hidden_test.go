package main

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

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

func TestWatch(t *testing.T) {
	t.Parallel()
	course := smallCourse(t)
	save := func(name, text string) {
		require.NoError(t, catalog.Write(course, map[string][]byte{name: []byte(text)}))
	}
	right := snapshot(t, course)[double+"double.go"]
	save(double+"double.go", "package double\n\nfunc Of(int) int { return 2 }\n")
	save(other+"other.go", "package other\n\nfunc One() int { return 0 }\n")

	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	stdin, keys := io.Pipe()
	defer keys.Close()
	output, stdout := io.Pipe()
	status := make(chan int, 1)
	go func() {
		status <- run(ctx, course, []string{"progress", "-watch", "-timeout", "1h"}, stdin, stdout, io.Discard)
		stdout.Close()
	}()
	lines := bufio.NewScanner(output)
	await := func(want string) {
		for lines.Scan() {
			if strings.Contains(lines.Text(), want) {
				return
			}
		}
		t.Fatalf("it never said %q", want)
	}
	await("Double: 1 of 3 tests")
	await("Save to test again")
	io.WriteString(keys, "h\n")
	await("Multiply.")
	save(double+"double.go", endless)
	await("Testing " + strings.TrimSuffix(double, "/"))
	awaitLoop(t, filepath.Join(course, double))
	save(double+"double.go", right)
	await("double is solved.")
	await("Other: 0 of 1 tests")
	save(other+"other.go", solved)
	await("All 2 exercises are solved.")
	go io.Copy(io.Discard, output)
	require.Zero(t, <-status)
}

// endless has no watchdog, so only a save or a "q" can end it.
const endless = `package double

import ("os"; "time")

func Of(int) int {
	for os.WriteFile("started", nil, 0o666); ; {
		time.Sleep(time.Second)
	}
}
`

func TestQuitDuringARun(t *testing.T) {
	t.Parallel()
	course := smallCourse(t)
	require.NoError(t, catalog.Write(course, map[string][]byte{double + "double.go": []byte(endless)}))
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	stdin, keys := io.Pipe()
	defer keys.Close()
	status := make(chan int, 1)
	go func() {
		status <- run(ctx, course, []string{"progress", "-watch", "-timeout", "1h", "double"}, stdin, io.Discard, io.Discard)
	}()
	awaitLoop(t, filepath.Join(course, double))
	io.WriteString(keys, "q\n")
	require.Zero(t, <-status)
}

func awaitLoop(t *testing.T, dir string) {
	require.Eventually(t, func() bool { return os.Remove(filepath.Join(dir, "started")) == nil }, 3*time.Minute, 20*time.Millisecond)
}

func TestProgressNeedsNothingOfTheInstructors(t *testing.T) {
	imports, err := exec.Command("go", "list", "-deps", "./internal/student/...").Output()
	require.NoError(t, err)
	require.Contains(t, string(imports), "/internal/trial\n")
	require.NotContains(t, string(imports), "/internal/instructor/")
}
