// Package functest holds a compiler of this language to the model, under -run and on Node.
package functest

import (
	"cmp"
	"flag"
	"fmt"
	"iter"
	"os"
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
	programs = flag.Int("programs", 100, "how many random programs to try")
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

// Agrees runs each program with -run and args. It reports the shortest of the first few that go wrong.
func Agrees(t *testing.T, step driver.Step, programs iter.Seq[model.Program], args ...string) {
	agrees(t, programs, func(p model.Program) string {
		return difference(p, steptest.RunWith(step, p.Text, p.Input, append([]string{"-run"}, args...)...))
	})
}

// AgreesInNode is [Agrees] on Node's WASI, which must also give the very message that -run gives for a trap.
func AgreesInNode(t *testing.T, step driver.Step, programs iter.Seq[model.Program], args ...string) {
	node, file := steptest.StartNode(t), filepath.Join(t.TempDir(), "m.wasm")
	agrees(t, programs, func(p model.Program) string {
		defer os.Remove(file)
		ours := steptest.RunWith(step, p.Text, p.Input, append([]string{"-run", "-o", file}, args...)...)
		if wrong := difference(p, ours); wrong != "" {
			return "with -run: " + wrong
		}
		binary, err := os.ReadFile(file)
		require.NoError(t, err)
		if theirs := node.Run(t, binary, p.Input); theirs != ours {
			return fmt.Sprintf("Node gives %#v\nand -run %#v", theirs, ours)
		}
		return ""
	})
}

func agrees(t *testing.T, programs iter.Seq[model.Program], try func(model.Program) string) {
	type failure struct {
		model.Program
		how string
	}
	var failures []failure
	tried := 0
	for p := range programs {
		tried++
		if how := try(p); how != "" {
			if failures = append(failures, failure{p, how}); len(failures) == 50 {
				break
			}
		}
	}
	require.Positive(t, tried)
	if len(failures) > 0 {
		f := slices.MinFunc(failures, func(a, b failure) int { return cmp.Compare(len(a.Text), len(b.Text)) })
		t.Fatalf("%d of %d programs went wrong. The shortest is\n%s\nwith the input %q\n%s", len(failures), tried, f.Text, f.Input, f.how)
	}
}

var trapMessage = regexp.MustCompile(`^<arg>(:\d+:\d+)?: the program trapped: ([a-z ]+)( \(index .*\))?\n$`)

// difference says how an outcome is not the model's, or is "".
func difference(p model.Program, got steptest.Outcome) string {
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

// ExamplesAssemble checks that wat2wasm makes our binary of each example's text, and that Node runs it as -run does.
func ExamplesAssemble(t *testing.T, step driver.Step, args ...string) {
	files, _ := filepath.Glob("examples/*.let")
	require.NotEmpty(t, files)
	node := steptest.StartNode(t)
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		if !strings.Contains(string(text), "Fails with:") {
			input, _ := os.ReadFile(strings.TrimSuffix(file, ".let") + ".in")
			want := steptest.RunWith(step, string(text), string(input), append([]string{"-run"}, args...)...)
			require.Equal(t, want, node.Run(t, steptest.AssemblesTo(t, step, string(text), args...), string(input)), file)
		}
	}
}
