// Package steptest runs a step the way its users do, for tests: from scripts,
// over a pipe, and on whole programs.
package steptest

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/oracle"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata/*.txtar")

// Main is a step's TestMain. It installs the step as the command "step":
// under one name, so that two steps' scripts differ only where the steps do.
func Main(m *testing.M, step driver.Step) {
	testscript.Main(m, map[string]func(){"step": func() { driver.Main(step) }})
}

// Scripts runs testdata/*.txtar.
func Scripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", UpdateScripts: *update})
}

// An Outcome is what a command printed, and its exit status.
type Outcome struct {
	Stdout, Stderr string
	Status         int
}

// Run runs a step in this process.
func Run(step driver.Step, stdin string, args ...string) Outcome {
	var stdout, stderr strings.Builder
	status := driver.Run(step, args, strings.NewReader(stdin), &stdout, &stderr)
	return Outcome{stdout.String(), stderr.String(), status}
}

// RunWith runs a step in this process, on a program given by -e. Input is the program's.
func RunWith(step driver.Step, program, input string, args ...string) Outcome {
	return Run(step, input, append([]string{"-e", program}, args...)...)
}

// Output returns what a step prints for a program that it must accept.
func Output(t testing.TB, step driver.Step, program string, args ...string) string {
	t.Helper()
	return Run(step, program, args...).output(t, program)
}

func (got Outcome) output(t testing.TB, program string) string {
	t.Helper()
	require.Zero(t, got.Status, "%s\nin the program\n%.2000s", got.Stderr, program)
	return got.Stdout
}

// Value returns the last line of Output.
func Value(t testing.TB, step driver.Step, program string, args ...string) string {
	t.Helper()
	return lastLine(Output(t, step, program, args...))
}

func lastLine(out string) string {
	out = strings.TrimSuffix(out, "\n")
	return out[strings.LastIndexByte(out, '\n')+1:]
}

// Error returns the first line of the error for a program that a step must refuse.
func Error(t testing.TB, step driver.Step, program string, args ...string) string {
	t.Helper()
	return Run(step, program, args...).error(t, program)
}

func (got Outcome) error(t testing.TB, program string) string {
	t.Helper()
	require.Equal(t, 1, got.Status, "exit status for the program\n%.2000s", program)
	first, _, _ := strings.Cut(got.Stderr, "\n")
	return first
}

// Agrees checks a step against the reference evaluator on n random programs.
func Agrees(t *testing.T, step driver.Step, language oracle.Language, n int, args ...string) {
	t.Helper()
	for p := range oracle.Programs(language, n) {
		if p.Trap != "" {
			require.Equal(t, step.Name+": the program trapped: "+p.Trap, Error(t, step, p.Text, args...), "%s", p.Tree)
		} else {
			require.Equal(t, p.Want, Value(t, step, p.Text, args...), "%s", p.Tree)
		}
	}
}

var promise = regexp.MustCompile(`(Gives|Fails with): (.*) \*\)`)

// Examples checks that each of examples/*.let does what its comment
// says: "Gives: VALUE" or "Fails with: MESSAGE". NAME.in, if there is one, is
// the input of NAME.let. NAME.out is all that it prints, and can stand in for "Gives".
func Examples(t *testing.T, step driver.Step, args ...string) {
	files, _ := filepath.Glob("examples/*.let")
	require.NotEmpty(t, files)
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			text, name := string(read(t, file)), strings.TrimSuffix(file, ".let")
			input, _ := os.ReadFile(name + ".in")
			got := RunWith(step, text, string(input), args...)
			says := promise.FindStringSubmatch(text)
			if says != nil && says[1] == "Fails with" {
				require.Contains(t, got.error(t, text), says[2])
			} else if out := got.output(t, text); says != nil {
				require.Equal(t, says[2], lastLine(out))
			}
			if want, err := os.ReadFile(name + ".out"); err == nil {
				require.Equal(t, string(want), got.Stdout)
			} else {
				require.NotNil(t, says, `its comment should end "Gives: VALUE *)"`)
			}
		})
	}
}

// Benchmark times a step on a workload.
func Benchmark(b *testing.B, step driver.Step, shape string, n int, args ...string) {
	program := oracle.Workload(shape, n)
	b.SetBytes(int64(len(program)))
	b.ReportAllocs()
	for b.Loop() {
		Output(b, step, program, args...)
	}
}
