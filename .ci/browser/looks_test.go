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

// TestLooks checks every view and each kind of page, wide and narrow, light and dark.
func TestLooks(t *testing.T) {
	axe, err := os.ReadFile("node_modules/axe-core/axe.min.js")
	require.NoError(t, err)
	play := func(state, code string) string { return "playground.html" + fragment(state, code) }
	p := newTab(t)
	for name, page := range map[string]string{
		"timing":    play("steps=4,8", example(t, "step8-toplevel/examples/arity.let")),
		"questions": play("steps=3,4&at=7", example(t, lexical)) + "&view=questions",
		"unread":    play("steps=4&at=1", example(t, lexical)),
		"locals":    play("steps=7&mode=naive", example(t, after)),
		"result":    play("steps=4,8,capstone&view=result", "let count = 1 + 2 in count;;\nlet count = 1 in coutn"),
		"home":      "index.html",
		"lesson":    "step4-fun/index.html",
		"exercise":  "step4-fun/exercises/dynamic/index.html",
		"source":    "step4-fun/fun/eval.go.html",
	} {
		for _, width := range []int64{1366, 390} {
			p.look(width, 800, "light")
			p.visit(page)
			run(p, chromedp.Evaluate[chromedp.Void](string(axe)))
			for _, scheme := range []string{"light", "dark"} {
				p.look(width, 800, scheme)
				look := fmt.Sprintf("%s-%d-%s", name, width, scheme)
				assert.Empty(t, eval[[]string](p, `async () => {
					await Promise.all(document.getAnimations().map(a => a.finished));
					const { violations } = await axe.run({ preload: false });
					return violations.flatMap(v => v.nodes.map(n => v.id + ' at ' + n.target + ': ' + n.failureSummary));
				}`), look)
				assert.False(t, eval[bool](p, `() => document.documentElement.scrollWidth > innerWidth`), "%s scrolls sideways", look)
				if *shots != "" {
					require.NoError(t, os.MkdirAll(*shots, 0o777))
					require.NoError(t, os.WriteFile(filepath.Join(*shots, look+".png"), run(p, chromedp.FullScreenshot(100)), 0o666))
				}
			}
		}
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

func TestPicture(t *testing.T) {
	if !*picture {
		t.Skip("-picture retakes the README's picture")
	}
	p := newTab(t)
	p.look(1120, 730, "light", chromedp.EmulateScale(1.5))
	p.open("steps=4&at=7", example(t, lexical))
	png := run(p, chromedp.CaptureScreenshot())
	require.Less(t, len(png), 150_000)
	require.NoError(t, os.WriteFile(filepath.Join(root, "docs", "playground.png"), png, 0o666))
}
