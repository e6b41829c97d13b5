package browser

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The stages that have a back end of their own.

const (
	counting = `let fun total(n) =
  let var i = 0 in
  while i < n do i := i + 2 * 1 done;
  i in
total(5)`
	crowded = `let fun f(n, step, bonus) =
  let var s = 0 in
  while s < n do s := s + step done;
  s + bonus in
f(20, 7, read())`
	tangled = `let fun f(n) =
  let var s = 0 in
  let var i = 0 in
  while i < n do
    let var j = 0 in
    while j < i && s < 90 do
      s := if j = 1 then s + 1 else if j = 2 then s * 2 else s - j;
      j := j + 1
    done;
    if s > 5 || i = 3 then s := s - 1;
    i := i + 1
  done;
  s in
f(9)`
)

// printedBy gives the lines of a command, with no blank one, and their spaces squeezed.
func printedBy(t *testing.T, name, code string, flags ...string) (lines []string) {
	printed, _ := onTheCommandLine(t, stage{Dir: name}, code, "5", flags...)
	for line := range strings.Lines(printed) {
		if line = squeeze(line); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func (p *tab) pick(selector, value string) {
	eval[bool](p, `(s, value) => Object.assign(document.querySelector(s), { value }).dispatchEvent(new Event('change', { bubbles: true })) && `+drawn, selector, value)
}

// reopen follows the page's own link, from another state.
func (p *tab) reopen() {
	_, link, _ := strings.Cut(run(p, chromedp.Location()), "#")
	p.follow(fragment("steps=", ""))
	p.follow("#" + link)
}

func TestGraph(t *testing.T) {
	p := newTab(t)
	p.visit("playground.html")
	assert.NotContains(t, p.texts("#tabs :not([hidden])"), "Graph")
	assert.Empty(t, eval[[]string](p, `() => performance.getEntriesByType('resource').map(r => r.name).filter(name => /backend.*js|(flow|machine).wasm/.test(name))`))
	p.follow(fragment("steps=flow", tangled))
	assert.Equal(t, []string{"Timing", "Questions", "Wasm", "Graph", "Steps", "Result"}, p.texts("#tabs :not([hidden])"))
	for button, flags := range map[string][]string{"#before": {"-plain"}, "#after": nil} {
		p.click(button)
		lines := printedBy(t, "flow", tangled, flags...)
		assert.ElementsMatch(t, lines, eval[[]string](p, `() => [...document.querySelectorAll('.function :is(h2, b, code)')].map(e => e.textContent + (e.matches('b') ? ':' : ''))`))
		var edges []string
		from := ""
		for _, line := range lines {
			if name, ok := strings.CutSuffix(line, ":"); ok {
				from = name
			} else if strings.HasPrefix(line, "jump") || strings.HasPrefix(line, "branch") {
				for _, to := range regexp.MustCompile(`b\d+`).FindAllString(line, -1) {
					edges = append(edges, from+" "+to)
				}
			}
		}
		require.Greater(t, len(edges), 20)
		assert.ElementsMatch(t, edges, eval[[]string](p, `() => [...document.querySelectorAll('.function:first-child .shaft')].map(path => {
			const blocks = [...path.closest('.board').querySelectorAll('.basic')];
			const near = (along, by) => {
				const { x, y } = path.getPointAtLength(along);
				return blocks.find(b => Math.abs(x - b.offsetLeft - b.offsetWidth / 2) < b.offsetWidth / 2 - 1 && Math.abs(y + by - b.offsetTop - b.offsetHeight / 2) < b.offsetHeight / 2 - 1)?.firstChild.textContent;
			};
			const length = path.getTotalLength();
			for (let along = 2; along < length; along += 12) if (near(along, 0)) return 'through ' + near(along, 0);
			return near(0, -4) + ' ' + near(length, 10);
		})`), "each edge is drawn from its block to its block, and through none")
		assert.False(t, p.scrollsSideways(".graph .scroll"))
	}

	p.follow(fragment("steps=flow", counting))
	assert.Contains(t, p.text(".decided"), "mul 2, 1: is 2")
	assert.Empty(t, p.texts("#slider"))
	p.click("#before")
	p.pick("#variable", "n in $total")
	p.press(strings.Repeat(kb.ArrowRight, 3))
	p.reopen()
	assert.Equal(t, "b1 does not know n, and asks b0 and b2.", p.text(sentence))
	assert.Equal(t, []string{"b0", "b2"}, p.texts(".basic[data-state=asking] b"))
	assert.Len(t, p.texts(".edge[data-state]"), 2)
	p.press(strings.Repeat(kb.ArrowRight, 4))
	assert.Equal(t, "Every way into b1 gives n.1, so it needs no phi.", p.text(sentence))
	assert.Equal(t, []string{"n: n.1", "n: n.1", "n: a hole"}, p.texts(".knows:not(:empty)"))
}

func TestAssembly(t *testing.T) {
	p := newTab(t)
	p.open("steps=machine&mode=count&input=5", crowded)
	assert.Empty(t, p.texts("[value=emulate]"))
	check := func(flags ...string) {
		var want []string
		for _, line := range printedBy(t, "machine", crowded, flags...) {
			if text, _, _ := strings.Cut(strings.Replace(line, " # ", " // ", 1), " // "); !strings.HasPrefix(text, ".intel") {
				want = append(want, text)
			}
		}
		assert.Equal(t, want, p.texts(".assembly .text"), flags)
	}
	check()
	assert.Empty(t, p.texts(".notable"))
	spills := len(p.texts("code.spill"))

	p.pick(`[name="machine.registers="]`, "2")
	p.reopen()
	check("-registers", "2")
	assert.Greater(t, len(p.texts("code.spill")), spills)
	assert.Contains(t, p.text(".notable"), "bonus.3: slot")
	_, count := onTheCommandLine(t, stage{Dir: "machine"}, crowded, "5", "-count", "-registers", "2")
	assert.Equal(t, "machine prints 26"+count, p.text("#outcomes"))
	assert.Contains(t, p.texts(".assembly .bytes"), "d65f03c0", "ret")
	assert.Equal(t, "s + step", eval[string](p, `() => {
		[...document.querySelectorAll('.tied')].find(rows => rows.textContent.includes('add ')).dispatchEvent(new Event('pointerenter'));
		return backdrop.querySelector('.current mark').textContent;
	}`))

	p.pick(`[name="machine.target="]`, "amd64")
	check("-registers", "2", "-target", "amd64")
	assert.NotEmpty(t, p.texts("code.spill"))
	assert.Contains(t, p.text("#outcomes"), "runs only arm64")
	p.follow(fragment("steps=machine&mode=registers=many", "1"))
	assert.Contains(t, p.text("#outcomes .failure"), `invalid value "many" for -registers`)
}

func TestStepsOfTheMachine(t *testing.T) {
	p := newTab(t)
	p.open("steps=machine&view=steps&mode=registers=1&input=5", crowded)
	printed, _ := onTheCommandLine(t, stage{Dir: "machine"}, crowded, "5", "-step", "-registers", "1")
	checkLines(p, "go run ./step8-toplevel/machine -step", strings.Split(printed, "\n"))
	p.show("steps")
	assert.Contains(t, p.text(sentence), "The program ends.")
	assert.Equal(t, "26", p.text(".st-printed"))
	assert.Equal(t, "machine prints 26", p.text("#outcomes"), "the recording leaves the run its input")

	p.follow(fragment("steps=machine&view=steps&at=999", "let fun f(n) = 1 / n in f(0)"))
	assert.Contains(t, p.text(".st-failed"), "traps")
}

func TestABackEndHasTheSameLimits(t *testing.T) {
	p := newTab(t)
	p.visit("playground.html")
	for code, want := range map[string]string{
		"while true do print(1) done": "Stopped after 5,000 lines",
		fmt.Sprintf(`while true do write("%s") done`, strings.Repeat("flood", 99)): "Stopped after 1,000,000 bytes",
		"print(7); [1][2]": "(index 2, length 1)",
	} {
		for _, name := range []string{"flow", "machine"} {
			p.follow(fragment("mode=count&steps="+name, code))
			assert.Contains(t, p.text("#outcomes .failure"), want, name)
		}
	}
	p.follow(fragment("steps=flow,machine&view=steps&at=99999", endless))
	assert.Contains(t, p.text("#outcomes"), "flow, machineStopped after 5 seconds")
	assert.Contains(t, p.text(sentence), "The recording stops here")
}
