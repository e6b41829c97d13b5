package browser

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
)

// The stages whose modules are WASI commands.

func TestInputIsKeptInTheLink(t *testing.T) {
	p := newTab(t)
	p.open("steps=functional&view=result", "let n = read() in write(readline() ^ readline()); n")
	assert.Regexp(t, "^1:9: the program trapped", p.text(".result .failure"))
	assert.NotEmpty(t, p.texts("#backdrop mark"))

	run(p, chromedp.Focus("#input"))
	p.press("7 a&code=%\ré ")
	const printed = "a&code=%\né 7"
	assert.Equal(t, printed, p.text(".printed"))
	run(p, chromedp.Poll[bool](`location.hash.includes('%C3%A9%20&code=')`))
	p.visit(strings.TrimPrefix(run(p, chromedp.Location()), siteURL))
	assert.Equal(t, printed, p.text(".printed"))
}

func TestAnExampleBringsItsInput(t *testing.T) {
	const sort = "step8-toplevel/functional/examples/sort"
	p := newTab(t)
	p.open("steps=1&view=result", "1")
	p.choose(sort + ".let")
	assert.Equal(t, example(t, sort+".in"), run(p, chromedp.Value("#input")))
	assert.Equal(t, strings.TrimSpace(example(t, sort+".out")), p.text(".printed"))
}

func TestTheCollectorLogs(t *testing.T) {
	p := newTab(t)
	p.open("steps=collector", example(t, "step8-toplevel/functional/examples/counter.let"))
	p.click("[role=switch][value=log]")
	assert.Empty(t, p.texts(".more"), "nothing is collected")
	p.click("[role=switch][value=stress]")
	p.click("#outcomes .more")
	assert.Regexp(t, `^collection 1: .*\ncollection 2: `, p.text(".log-lines"))
	assert.Equal(t, "121", p.texts(".printed")[0])
	assert.Contains(t, run(p, chromedp.Location()), "mode=log%2Cstress")

	p.paste(`let var i = 0 in while i < 2100 do i := length([i]) + i done; [1][i]`)
	p.settle()
	assert.Regexp(t, `collection 2000: .*\nThe log is cut`, p.text(".log-lines"))
	assert.Contains(t, p.text(".result .failure"), "(index 2100, length 1)")
}

func TestTheLastStageHasEveryForm(t *testing.T) {
	p := newTab(t)
	p.open("steps="+stages[len(stages)-1].Name, `match "(* with" with`)
	assert.Equal(t, eval[[]string](p, `async () => (await import('./assets/playground/forms.js')).FORMS.map(([form]) => form)`), p.texts("#language code"))
	assert.Equal(t, []string{"match", `"(* with"`, "with"}, p.texts("#backdrop :is(.keyword, .string)"))
}

func TestQuestionsAboutClosuresAndData(t *testing.T) {
	p := newTab(t)
	p.open("steps=functional&view=questions", "let type t = A | B(int) in let k = read() in\nlet f = fn(x: t) => match x with A => k | B(n) => n end in f(A)")
	assert.Equal(t, []string{"t, A, B, k, f", "(x)", "A", "B(n)"}, p.texts(".handler > .tag"))
	assert.Subset(t, p.told(), []string{
		"The t on line 1 replies with the type.",
		"The B on line 1 replies with the constructor.",
		"The fn on line 2 gets its value. That is a closure, which holds k.",
	})
	p.follow(fragment("steps=functional&view=questions&at=99", "let type t = A in 1 + let rec fun f(a: t) = 1 in f(A)"))
	assert.Contains(t, p.texts(".handler")[1], "(a: t)", "a recursive function's handler is asked about its header")
}
