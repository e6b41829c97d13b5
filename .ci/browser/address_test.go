package browser

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The address bar, the history, and the keys that must not lose what was typed.

func TestTheAddressHoldsEverything(t *testing.T) {
	p := newTab(t)
	p.open("steps=3", "")
	run(p, chromedp.Focus("#code"))
	p.press("let x = 1 in\r(* 100% a&at=b #c *) x + x")
	// By keyboard alone: step 7, its last switch, the tabs, the stage that is shown, and three steps.
	p.press(kb.Escape)
	p.press(strings.Repeat(kb.Tab, 1+len(stages)-4), chromedp.ModifierShift)
	p.press(" ")
	p.press(strings.Repeat(kb.Tab, len(stages)-5+2) + " ")
	p.press(strings.Repeat(kb.Tab, 5) + kb.ArrowLeft + kb.ArrowRight)
	p.press(kb.Tab + kb.ArrowUp)
	p.press(kb.Tab + strings.Repeat(kb.ArrowRight, 3))
	state := func() []string {
		return []string{run(p, chromedp.Value("#code")), p.text("#shown :checked"), p.text("label:has(:checked)"), p.text("[aria-selected=true]"), p.text("#sentence")}
	}
	before := state()
	require.Equal(t, "The x on line 1 replies 1.", before[4])
	link := run(p, chromedp.Location())
	assert.Contains(t, link, "#steps=3,7&view=questions&stage=3&mode=7.naive&at=3&code=let%20x")
	p.visit(strings.TrimPrefix(link, siteURL))
	assert.Equal(t, before, state())
}

func TestAReloadKeepsWhatWasJustTyped(t *testing.T) {
	p := newTab(t)
	p.open("steps=1", "1")
	eval[bool](p, `() => setInterval(() => {
		sessionStorage.typed = code.value += '+1';
		code.dispatchEvent(new Event('input'));
	}, 30) > 0`)
	run(p, chromedp.Poll[bool](`location.hash.endsWith('%2B1')`)) // though there is never a pause
	run(p, chromedp.Reload())
	p.settle()
	assert.Equal(t, eval[string](p, `() => sessionStorage.typed`), p.code())

	p.open("steps=1", "2")
	assert.Equal(t, "2", p.code(), "another link is not a reload")
}

// choose opens an example by the mouse.
func (p *tab) choose(file string) {
	p.Helper()
	p.click(".button[popovertarget]")
	p.click(`#examples [value="` + file + `"]`)
}

func (p *tab) entries() int { return eval[int](p, `() => history.length`) }

func TestKeysMoveThroughTheExamples(t *testing.T) {
	p := newTab(t)
	p.open("steps=1", "1")
	before := p.entries()
	run(p, chromedp.Focus(".button[popovertarget]"))
	p.press(kb.ArrowDown + kb.ArrowRight + "c" + kb.End + kb.Enter + strings.Repeat(kb.ArrowDown, len(stages[0].Examples)+2) + kb.ArrowUp)
	assert.Equal(t, "1", p.code())
	p.press(kb.Enter)
	assert.Equal(t, stages[1].Examples[0].Code, p.code())
	assert.Equal(t, stages[1].Examples[0].Name, p.text("#example"))
	assert.Equal(t, before+1, p.entries())
	assert.Empty(t, p.texts(":popover-open"))
}

func TestBackUndoesAnExample(t *testing.T) {
	p := newTab(t)
	p.open("steps=3", "")
	run(p, chromedp.SendKeys("#code", "let mine = 1 in mine"))
	p.choose(after)
	assert.Equal(t, "step7-alloc gives 22", p.text("#outcomes"))
	eval[bool](p, `() => new Promise(done => { onhashchange = () => done(true); history.back(); })`)
	assert.Equal(t, "let mine = 1 in mine", p.code())
}

func TestTheArrowStepsAfterAnyChoice(t *testing.T) {
	p := newTab(t)
	p.open("steps=7,8&view=questions", "1")
	steps := func(after string) {
		before := p.text(".counter")
		p.press(kb.ArrowRight)
		assert.Regexp(t, "^0 of", before, after)
		assert.Regexp(t, "^1 of", p.text(".counter"), after)
		p.press(kb.ArrowLeft)
	}
	p.choose(after)
	steps("an example")
	p.click("#tab-steps")
	steps("a tab")
	p.click("[value=naive]")
	steps("a switch")
	run(p, chromedp.Focus("#shown"))
	p.press(kb.ArrowUp)
	steps("the stage that is shown")
	assert.Equal(t, "step7-alloc", p.text("#shown :checked"))
	p.follow(fragment("steps=7&view=steps", "2 * 3"))
	p.click("#offer button")
	steps("an offer")
}
