package browser

import (
	"cmp"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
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
}

// moreForCommands is for the stages that have closures, data and input.
var moreForCommands = []string{
	`let type l = | N | C(int, fn(l): (l, int)) and m = M in let k = 1 in
let rec fun f(a: (l, m), n): int = g(n) and g(n) = k in
let (p, _) = (f, "(* é") in
match N with | N => p((N, M), k) | C(x, _) => x + k end`,
	`write("é"); write("a\nb"); [1][2]`,
	"read()",
}

func TestEveryExampleAgreesWithTheCommandLine(t *testing.T) {
	files, err := filepath.Glob(root + "/step*/examples/*.let")
	require.NoError(t, err)
	inner, _ := filepath.Glob(root + "/step*/*/examples/*.let")
	listed := 0
	for _, s := range stages {
		listed += len(s.Examples)
		t.Run(s.Name, func(t *testing.T) {
			p := newTab(t)
			p.open("steps="+s.Name, "")
			programs := more
			if slices.Contains(p.texts("#language code"), "read()") {
				programs = slices.Concat(more, moreForCommands)
			}
			for _, code := range programs {
				checkProgram(p, s, code, "")
			}
			for _, e := range s.Examples {
				checkProgram(p, s, e.Code, e.Input)
				assert.Empty(t, eval[[]string](p, `() => [...backdrop.children]
					.filter(row => row.offsetHeight > 1.5 * parseFloat(getComputedStyle(row).lineHeight)).map(row => row.textContent)`), "the editor wraps %s", e.Name)
			}
		})
	}
	assert.Equal(t, len(files)+len(inner), listed)
}

func checkProgram(p *tab, s stage, code, input string) {
	p.follow(fragment("view=result&steps="+s.Name+"&input="+escape(input), code))
	printed, failure := onTheCommandLine(p.TB.(*testing.T), s, code, input)
	assert.Equal(p, printed, cmp.Or(p.text(".result .printed"), p.text(".result .value")), code)
	assert.Equal(p, failure, p.text(".result :is(.failure, .remark)"), code)
	if s.Traces {
		checkQuestions(p, s, code)
	}
	if s.Compiles {
		p.show("wasm")
		assert.Empty(p, p.texts(".clashing"), code)
		assert.False(p, p.scrollsSideways(".module .scroll"), "the chart of %s", code)
	}
}

// aboutBlocks is a question that the Graph view has instead.
var aboutBlocks = regexp.MustCompile(`^\? (local |in \$)`)

// checkQuestions holds the Questions view to the trace: the same lines, and the first time that each binding
// passes or answers, a box lit for every handler that the question has met, all of them around the question.
func checkQuestions(p *tab, s stage, code string) {
	p.show("questions")
	questions := func(text string) (lines []string) {
		for line := range strings.Lines(text) {
			if line = strings.TrimSpace(line); strings.HasPrefix(line, "? ") && !aboutBlocks.MatchString(line) {
				lines = append(lines, line)
			}
		}
		return lines
	}
	trace, _ := onTheCommandLine(p.TB.(*testing.T), s, code, "", "-trace")
	assert.Equal(p, questions(trace), questions(p.text(".log li")), code)
	assert.Empty(p, eval[[]string](p, `(seen = new Set()) => [...document.querySelectorAll('.log li')].flatMap(line => {
		const [act, event] = / (passed|answered) .*by .*\(\d+:\d+\)$/.exec(line.textContent) ?? [];
		if (!act || seen.has(act) || line.textContent.includes('variable fn ')) return [];
		seen.add(act);
		line.click();
		const use = document.querySelector('.token[data-state=asking]');
		const boxes = [...document.querySelectorAll('.handler:is([data-state=passed], [data-state=answered])')];
		const drawn = boxes.some(box => box.dataset.state === event) && boxes.every(box => box.contains(use)) && document.querySelector('.arrow');
		return !drawn ? [line.textContent] : [];
	})`), code)
}
