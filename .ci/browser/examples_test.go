package browser

import (
	"fmt"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var buildCommands = sync.OnceValue(func() error {
	args := []string{"build", "-o", filepath.Join(scratch, "bin") + "/"}
	for _, s := range stages {
		args = append(args, "./"+s.Dir)
	}
	return goIn(root, args...)
})

// command returns a stage built for this machine.
func command(t *testing.T, dir string) string {
	require.NoError(t, buildCommands())
	return filepath.Join(scratch, "bin", path.Base(dir))
}

// onTheCommandLine returns what a stage prints, and its error without the lines that quote the source.
func onTheCommandLine(t *testing.T, s stage, code, input string, flags ...string) (printed, failure string) {
	if s.Compiles {
		flags = append(flags, "-run")
	}
	cmd := exec.Command(command(t, s.Dir), append(flags, "-e", code)...)
	var stderr strings.Builder
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	out, _ := cmd.Output()
	for line := range strings.Lines(stderr.String()) {
		if !strings.HasPrefix(line, "  ") {
			failure += strings.TrimPrefix(strings.TrimPrefix(line, "<arg>:"), path.Base(s.Dir)+": ")
		}
	}
	return strings.TrimSpace(string(out)), strings.TrimSpace(failure)
}

// more has what the examples lack: traps, hints, several programs, and names beyond ASCII.
var more = []string{
	"1 + 2;; let x = 2 in x + x;; y",
	"let caf\u00e9 = 1 in let 合計 = cafe\u0301 + 1 in let 𝑥 = 合計 in 𝑥 + 合計",
	"let fun f(n) = 1 / n in f(0)",
	"let fun f(n) = n / -1 in f(-2147483647 - 1)",
	"let a = array(3, 0) in let fun f(i) = a[i] in print(1); f(3)",
	"let a = array(-1, 0) in 1",
	"print(1); print(2)",
	"1 == 1",
	"1 < 2",
	"(* (* *)",
	"let fun f() = 1 + (let y = 2 in",
	`let type l = | N | C(int, fn(l): (l, int)) and m = M in let k = 1 in let rec fun f(a: (l, m), n): int = g(n) and g(n) = k in
let (p, _) = (f, "(* é") in match N with | N => p((N, M), k) | C(x, _) => x + k end`,
	`write("é"); write("a\nb"); [1][2]`,
	"read()",
}

func TestEveryExampleAgreesWithTheCommandLine(t *testing.T) {
	files, err := filepath.Glob(root + "/step*/examples/*.let")
	require.NoError(t, err)
	inner, _ := filepath.Glob(root + "/step*/*/examples/*.let")
	tried := 0
	for _, s := range stages {
		p := newTab(t)
		p.open("steps="+s.Name, "")
		programs, inputs := slices.Clone(more), map[string]string{}
		for _, e := range s.Examples {
			programs, tried = append(programs, e.Code), tried+1
			inputs[e.Code] = e.Input
		}
		for _, code := range programs {
			name := fmt.Sprintf("%s on %s", s.Dir, code)
			p.follow(fragment("view=result&steps="+s.Name+"&input="+escape(inputs[code]), code))
			printed, failure := onTheCommandLine(t, s, code, inputs[code])
			shown := p.text(".result .printed")
			if shown == "" {
				shown = p.text(".result .value")
			}
			assert.Equal(t, printed, shown, name)
			assert.Equal(t, failure, p.text(".result :is(.failure, .remark)"), name)
			if s.Traces {
				checkQuestions(p, s, code, name)
			}
			if s.Compiles {
				p.click("#tab-wasm")
				assert.Empty(t, p.texts(".clashing"), name)
				assert.False(t, p.scrollsSideways(".module .scroll"), "the chart of %s", name)
			}
			assert.Empty(t, eval[[]string](p, `() => [...backdrop.children].filter(row => row.offsetHeight > 1.5 * parseFloat(getComputedStyle(row).lineHeight)).map(row => row.textContent)`), "the editor wraps %s", name)
		}
	}
	assert.Equal(t, len(files)+len(inner), tried)
}

// checkQuestions holds the Questions view to the trace: the same lines, and at each step
// a box lit for every handler that the question has met, all of them around the question.
func checkQuestions(p *tab, s stage, code, name string) {
	p.click("#tab-questions")
	questions := func(text string) (lines []string) {
		for line := range strings.Lines(text) {
			if line = strings.TrimSpace(line); strings.HasPrefix(line, "? ") {
				lines = append(lines, line)
			}
		}
		return lines
	}
	trace, _ := onTheCommandLine(p.TB.(*testing.T), s, code, "", "-trace")
	assert.Equal(p, questions(trace), questions(p.text(".log li")), name)
	assert.Empty(p, eval[[]string](p, `() => [...document.querySelectorAll('.log li')].flatMap(line => {
		document.getElementById('next').click();
		const [, event] = / (passed|answered) .*by .*\(\d+:\d+\)$/.exec(line.textContent) ?? [];
		const use = document.querySelector('.token[data-state=asking]');
		const boxes = [...document.querySelectorAll('.handler:is([data-state=passed], [data-state=answered])')];
		const drawn = boxes.some(box => box.dataset.state === event) && boxes.every(box => box.contains(use)) && document.querySelector('.arrow');
		return event && !drawn && !line.textContent.includes('variable fn ') ? [line.textContent] : [];
	})`), name)
}
