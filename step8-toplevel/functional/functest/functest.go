// Package functest holds a compiler of this language to the model, under -run and on Node.
package functest

import (
	"flag"
	"fmt"
	"iter"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/functional/model"
	imperative "example.com/vareffect/step8-toplevel/imperative/model"
)

var (
	programs = flag.Int("programs", steptest.Many(30), "how many random programs to try")
	seed     = flag.Uint64("seed", 1, "which random programs to try")
)

// Programs yields the model's programs, as the flags -programs and -seed say.
func Programs() iter.Seq[model.Program] { return model.Programs(*seed, *programs) }

// ImperativePrograms is [Programs] for the last stage's model.
func ImperativePrograms() iter.Seq[model.Program] {
	return func(yield func(model.Program) bool) {
		for p := range imperative.Programs(*seed, *programs) {
			if p.Trap == "" {
				p.Printed += fmt.Sprintln(p.Value)
			}
			text := strings.ReplaceAll(p.Text, "f(", "k(") // there, f may be both a variable and a function
			if !yield(model.Program{Text: text, Output: p.Printed, Trap: p.Trap}) {
				return
			}
		}
	}
}

// Agrees runs each program with -run and args, and on Node if there is one, where even a trap's message
// must be the same. It reports the shortest of the first few programs that go wrong.
func Agrees(t *testing.T, step driver.Step, programs iter.Seq[model.Program], args ...string) {
	var node *steptest.Node
	if _, err := exec.LookPath("node"); err == nil || os.Getenv("REQUIRE_NODE") != "" {
		node = steptest.StartNode(t)
	}
	file := filepath.Join(t.TempDir(), "m.wasm")
	var failures []string
	tried := 0
	for p := range programs {
		ours := steptest.RunWith(step, p.Text, p.Input, append([]string{"-run", "-o", file}, args...)...)
		wrong := Difference(p, ours)
		if wrong == "" && node != nil {
			binary, err := os.ReadFile(file)
			require.NoError(t, err)
			if theirs := node.Run(t, binary, p.Input); theirs != ours {
				wrong = fmt.Sprintf("Node gives %#v\nand -run %#v", theirs, ours)
			}
		}
		os.Remove(file)
		if tried++; wrong != "" {
			if failures = append(failures, fmt.Sprintf("%s\nwith the input %q\n%s", p.Text, p.Input, wrong)); len(failures) == 50 {
				break
			}
		}
	}
	require.Positive(t, tried)
	if len(failures) > 0 {
		shortest := slices.MinFunc(failures, func(a, b string) int { return len(a) - len(b) })
		t.Fatalf("%d of %d programs went wrong. The shortest is\n%s", len(failures), tried, shortest)
	}
}

var trapMessage = regexp.MustCompile(`^<arg>(:\d+:\d+)?: the program trapped: ([a-z ]+)( \(index .*\))?\n$`)

// Difference says how an outcome is not the model's, or is "".
func Difference(p model.Program, got steptest.Outcome) string {
	ended := got.Status == 0 && got.Stderr == ""
	if p.Trap != "" {
		// The last stage's model does not know the index and the length.
		m := trapMessage.FindStringSubmatch(got.Stderr)
		ended = got.Status == 1 && m != nil && (m[2] == p.Trap || m[2]+m[3] == p.Trap) && (m[1] == "") == (p.Trap == "out of memory")
	}
	if ended && got.Stdout == p.Output {
		return ""
	}
	return fmt.Sprintf("got %#v\nwant the output %q and the trap %q", got, p.Output, p.Trap)
}

// Examples yields those of examples/*.let that have no mistake. Only their Text and Input are set.
func Examples(t *testing.T) iter.Seq[model.Program] {
	files, _ := filepath.Glob("examples/*.let")
	require.NotEmpty(t, files)
	return func(yield func(model.Program) bool) {
		for _, file := range files {
			text, err := os.ReadFile(file)
			require.NoError(t, err)
			input, _ := os.ReadFile(strings.TrimSuffix(file, ".let") + ".in")
			if !strings.Contains(string(text), "Fails with:") && !yield(model.Program{Text: string(text), Input: string(input)}) {
				return
			}
		}
	}
}

// ExamplesInNode checks that wat2wasm makes our binary of each example's text, and that Node runs it as -run does.
func ExamplesInNode(t *testing.T, step driver.Step, args ...string) {
	node := steptest.StartNode(t)
	for p := range Examples(t) {
		want := steptest.RunWith(step, p.Text, p.Input, append([]string{"-run"}, args...)...)
		require.Equal(t, want, node.Run(t, steptest.AssemblesTo(t, step, p.Text, args...), p.Input), "%s", p.Text)
	}
}

// Fuzz checks that any input gets a positioned error or a valid module.
// Its seeds are short, as a change to a long program is nearly always a syntax error.
func Fuzz(f *testing.F, step driver.Step) {
	random := rand.New(rand.NewPCG(1, 1))
	for size := range 20 {
		p, _ := model.Generate(random, 1+size)
		f.Add(p.Text)
	}
	f.Fuzz(func(t *testing.T, input string) { steptest.Survives(t, step, input) })
}
