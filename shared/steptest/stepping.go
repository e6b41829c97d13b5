package steptest

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
)

var stepLimit = flag.Int("step-limit", 30_000, "the most steps of a program that is compared with -run")

// Steps checks that -step has the module, the output, the error and the exit status that -run has, besides
// its own lines. It says false if the run is longer than the test's -step-limit, and then checks it that far.
func Steps(t testing.TB, step driver.Step, program, input string, args ...string) (whole bool) {
	t.Helper()
	var stdout withoutSteps
	var stderr strings.Builder
	dir := t.TempDir()
	stepped, ran := filepath.Join(dir, "stepped.wasm"), filepath.Join(dir, "ran.wasm")
	flags := append([]string{"-e", program, "-o", stepped, "-step-limit", strconv.Itoa(*stepLimit)}, args...)
	status := driver.Run(step, flags, strings.NewReader(input), &stdout, &stderr)
	whole = stdout.steps < *stepLimit || !strings.Contains(stderr.String(), "stopped after step")
	want := RunWith(step, program, input, append([]string{"-o", ran, "-run"}, args...)...)
	if module, err := os.ReadFile(ran); err == nil {
		require.Equal(t, module, read(t, stepped), "being watched has changed the code of\n%s", program)
	}

	// The line for a step ends one that the program has left open.
	rest := want.Stdout
	for line := range strings.Lines(string(stdout.kept) + string(stdout.partial)) {
		if !strings.HasPrefix(rest, line) {
			line = strings.TrimSuffix(line, "\n")
		}
		require.True(t, strings.HasPrefix(rest, line), "-step prints %q where -run prints %.80q, for\n%s", line, rest, program)
		rest = rest[len(line):]
	}
	if whole {
		require.Equal(t, Outcome{"", want.Stderr, want.Status}, Outcome{rest, stderr.String(), status}, "%s", program)
	}
	if want.Stderr == "" { // so there was no warning of -naive
		require.False(t, stdout.overwritten, "a variable is overwritten in\n%s", program)
	}
	return whole
}

// StepsExamples is [Steps] for each of examples/*.let.
func StepsExamples(t *testing.T, step driver.Step, args ...string) {
	files, _ := filepath.Glob("examples/*.let")
	require.NotEmpty(t, files)
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			input, _ := os.ReadFile(strings.TrimSuffix(file, ".let") + ".in")
			Steps(t, step, string(read(t, file)), string(input), args...)
		})
	}
}

// withoutSteps keeps the lines that are not the stepper's own, which may be gigabytes.
type withoutSteps struct {
	kept, partial []byte
	steps         int
	overwritten   bool
}

func (w *withoutSteps) Write(p []byte) (int, error) {
	text := append(w.partial, p...)
	whole := bytes.LastIndexByte(text, '\n') + 1
	for line := range bytes.Lines(text[:whole]) {
		number := append(strconv.AppendInt(make([]byte, 0, 24), int64(w.steps+1), 10), "  "...)
		switch {
		case bytes.HasPrefix(line, []byte("step  instruction")):
			w.steps = 0
		case bytes.HasPrefix(bytes.TrimLeft(line, " "), number):
			w.steps++
			w.overwritten = w.overwritten || bytes.HasSuffix(line, []byte("overwritten\n"))
		default:
			w.kept = append(w.kept, line...)
		}
	}
	w.partial = append(text[:0], text[whole:]...)
	return len(p), nil
}
