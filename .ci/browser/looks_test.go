package browser

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	shots   = flag.String("shots", "", "keep a screenshot of each page that TestLooks checks, in this `DIR`")
	picture = flag.Bool("picture", false, "have TestPicture retake docs/playground.png")
)

// checkLooks has axe-core check a part of the open page, wide and narrow, light and dark. The theme changes only colours.
func (p *tab) checkLooks(name, part, unscrolled string) {
	axe, err := os.ReadFile("node_modules/axe-core/axe.min.js")
	require.NoError(p, err)
	run(p, chromedp.Evaluate[chromedp.Void](string(axe)))
	for _, width := range []int64{390, 1366} {
		for _, scheme := range []string{"light", "dark"} {
			p.look(width, 800, scheme)
			look := fmt.Sprintf("%s-%d-%s", name, width, scheme)
			assert.Empty(p, eval[[]string](p, `async (part, dark) => {
				await new Promise(requestAnimationFrame);
				await Promise.all(document.getAnimations().map(a => a.finished));
				const runOnly = dark ? ['color-contrast', 'link-in-text-block'] : undefined;
				const { violations } = await axe.run(part, { preload: false, resultTypes: ['violations'], runOnly });
				return violations.flatMap(v => v.nodes.map(n => v.id + ' at ' + n.target + ': ' + n.failureSummary));
			}`, part, scheme == "dark"), look)
			assert.False(p, p.scrollsSideways(unscrolled), "%s scrolls sideways", look)
			if *shots != "" {
				require.NoError(p, os.MkdirAll(*shots, 0o777))
				require.NoError(p, os.WriteFile(filepath.Join(*shots, look+".png"), run(p, chromedp.FullScreenshot(100)), 0o666))
			}
		}
	}
}

// TestLooks checks every view and each kind of page.
func TestLooks(t *testing.T) {
	play := func(state, code string) string { return "playground.html" + fragment(state, code) }
	for name, page := range map[string]string{
		"timing":    play("steps=4,8", example(t, "step8-toplevel/examples/arity.let")),
		"questions": play("steps=3,4&at=7", example(t, lexical)) + "&view=questions",
		"unread":    play("steps=4&at=1", example(t, lexical)),
		"wasm":      play("steps=7&mode=naive", example(t, after)),
		"result":    play("steps=4,8,capstone&view=result", "let count = 1 + 2 in count;;\nlet count = 1 in coutn"),
		"captures":  play("steps=functional&view=questions&at=6", example(t, "step8-toplevel/functional/examples/counter.let")),
		"input":     play("steps=collector&view=result&mode=stress,log&input=1", "print(decimal(read()))"),
		"switches":  play("steps=7,collector&view=steps&at=20&mode=7.naive,collector.log", example(t, stepGarbage)),
		"graph":     play("steps=flow", tangled),
		"asking":    play("steps=flow&graph=i%20in%20$total&at=9", counting),
		"assembly":  play("steps=machine&mode=registers=2,count&input=5", crowded),
		"registers": play("steps=machine&view=steps&mode=registers=2&input=5&at=22", crowded),
		"examples":  "playground.html",
		"home":      "index.html",
		"lesson":    "step4-fun/index.html",
		"exercise":  "step4-fun/exercises/dynamic/index.html",
		"source":    "step4-fun/fun/eval.go.html",
	} {
		t.Run(name, func(t *testing.T) {
			p := newTab(t)
			p.visit(page)
			if name == "examples" {
				p.click(".button[popovertarget]")
			}
			p.checkLooks(name, "html", "html")
		})
	}
}

func TestTheThemeIsRemembered(t *testing.T) {
	p := newTab(t)
	paper := func() string { return eval[string](p, `() => getComputedStyle(document.body).backgroundColor`) }
	p.visit("playground.html")
	light := paper()
	p.click(".theme")
	dark := paper()
	assert.NotEqual(t, light, dark)
	p.visit("index.html")
	assert.Equal(t, dark, paper())
	run(p, chromedp.Click(".theme"))
	assert.Equal(t, light, paper())
}

func TestForcedColours(t *testing.T) {
	p := newTab(t)
	p.open("steps=7&mode=naive", example(t, after)+";; y")
	for _, scheme := range []string{"light", "dark"} {
		p.emulate("screen", scheme, "active")
		const edge, fill = "border-bottom-color", "background-color"
		canvas := p.style(".output", fill)
		assert.NotEqual(t, p.style("[aria-selected=true]", edge), p.style("[aria-selected=false]", edge), "the chosen tab")
		assert.NotEqual(t, p.style(".masthead [aria-current]", edge), p.style(".masthead nav a", edge), "the chosen page")
		assert.NotEqual(t, p.style("[role=switch]:checked", fill), p.style("[role=switch]", fill), "a switch")
		for _, part := range []string{".held::before", ".held .name", ".clash::before", "#backdrop .wrong::before"} {
			assert.NotEqual(t, canvas, p.style(part, fill), part)
		}
		assert.NotEqual(t, "none", p.style("#backdrop mark", "box-shadow"), "the error's mark")
		assert.Equal(t, "rgba(0, 0, 0, 0)", p.style("#code", "color"), "the program is drawn once")
	}
}

func TestPrinting(t *testing.T) {
	p := newTab(t)
	p.look(700, 1000, "light") // A4, within its margins
	pages := []string{"playground.html" + fragment("steps=1,2,3,4,7,8,capstone,imperative", "1 + 2 +\n3"), "COURSE.html"}
	manual, err := filepath.Glob(filepath.Join(*siteDir, "docs", "*.html"))
	require.NoError(t, err)
	for _, file := range manual {
		pages = append(pages, "docs/"+filepath.Base(file))
	}
	for _, s := range stages {
		pages = append(pages, s.Dir+"/index.html")
	}
	p.emulate("print", "light", "none")
	for _, page := range pages {
		p.visit(page)
		ink := p.style("body", "color")
		eval[bool](p, `() => { document.documentElement.dataset.theme = 'dark'; return true; }`)
		assert.Equal(t, ink, p.style("body", "color"), page)
		assert.False(t, p.scrollsSideways("html, .scroll, pre"), "%s is cut off", page)
	}
	p.visit("step4-fun/index.html")
	assert.Contains(t, eval[string](p, `() => document.body.innerText`), "It is 3.", "a lesson's answers are printed")
}

func TestPicture(t *testing.T) {
	if !*picture {
		t.Skip("-picture retakes the README's picture")
	}
	p := newTab(t)
	p.look(1240, 730, "light", chromedp.EmulateScale(1.25))
	p.open("steps=4&at=7", example(t, lexical))
	png := run(p, chromedp.CaptureScreenshot())
	require.Less(t, len(png), 150_000)
	require.NoError(t, os.WriteFile(filepath.Join(root, "docs", "playground.png"), png, 0o666))
}
