package browser

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
)

// Choosing stages and their switches, and the stages and switches that the page offers.

// switchedOn lists the switches that are on, each after its stage.
func (p *tab) switchedOn() []string {
	return eval[[]string](p, `() => [...document.querySelectorAll('[role=switch]:checked')].map(box => box.name + ' ' + box.value)`)
}

func TestASwitchBelongsToItsStage(t *testing.T) {
	p := newTab(t)
	const replies = "The x on line 1 replies 1."
	p.open("steps=4&view=questions&stage=4", "let x = 1 in x")
	p.click(`.chip [value="7"]`)
	p.click("[value=inline]")
	assert.Equal(t, []string{replies}, p.told())
	p.click(`.chip [value="7"]`)
	assert.NotContains(t, run(p, chromedp.Location()), "mode=")
	p.follow(fragment("steps=4&mode=inline", "let x = 1 in x"))
	assert.Equal(t, []string{replies}, p.told(), "a link with a switch that the stage lacks")

	p.follow(fragment("steps=7&view=result&mode=naive", "1"))
	p.click(`.chip [value=collector]`)
	p.click("[value=stress]")
	assert.Equal(t, []string{"7 naive", "collector stress"}, p.switchedOn())
	p.click("[name=collector][value=naive]")
	p.click("[value=inline]")
	p.follow("#" + strings.Split(run(p, chromedp.Location()), "#")[1])
	assert.Equal(t, []string{"7 inline", "collector stress", "collector naive"}, p.switchedOn())
	assert.Empty(t, p.texts(`[data-stage="7"] .notice`), "step 7's -naive would warn")

	p.follow(fragment("steps=7,collector&mode=naive,stress", "1"))
	assert.Equal(t, []string{"7 naive", "collector stress", "collector naive"}, p.switchedOn(), "a link that names no stage")
}

func TestStressIsOfferedWhereNothingIsCollected(t *testing.T) {
	p := newTab(t)
	p.look(1280, 720, "light")
	p.open("steps=collector&view=result&mode=log", example(t, stepGarbage))
	assert.Contains(t, p.text(".result .notice"), "-stress")
	p.click("#tab-steps")
	p.click("#view .notice button")
	assert.Equal(t, []string{"collector stress", "collector log"}, p.switchedOn())
	assert.Empty(t, p.texts("#view .notice"))
	p.click("#next-collection")
	assert.Contains(t, p.text(sentence), "collects")

	p.stepUntil("The program ends")
	assert.Contains(t, p.text(".st-printed"), "collection 2")
	assert.False(t, p.scrollsSideways(".st-printed"))
	p.click("#tab-result")
	assert.False(t, p.scrollsSideways(".log-lines"))
	p.click("#tab-questions")
	p.click(".questions summary")
	assert.False(t, p.scrollsSideways(".log"))
}

func TestAViewOffersAStageThatAcceptsTheProgram(t *testing.T) {
	p := newTab(t)
	p.visit("playground.html")
	p.click("#tab-wasm")
	p.click("#view button")
	assert.Equal(t, "capstone gives 3", p.text("#outcomes"))

	p.follow(fragment("steps=2&view=wasm", "let x = 1 in x + x"))
	p.click("#view button")
	assert.Equal(t, "step7-alloc gives 2", p.text("#outcomes"))
	assert.Equal(t, []string{"x"}, p.texts(".chart .name"))

	p.follow(fragment("steps=2&view=wasm", "1 +"))
	run(p, chromedp.Poll[bool](`view.textContent.includes('None accepts this program')`))
	assert.Empty(t, p.texts("#view button"))
	assert.False(t, eval[bool](p, `() => performance.getEntriesByType('resource').some(r => r.name.includes('collector'))`), "it adds nothing to the language")
}

func TestALaterStageIsOffered(t *testing.T) {
	p := newTab(t)
	p.visit("playground.html")
	for code, want := range map[string]string{
		"1 + 2 * 3": "capstone gives 7",
		"print(1)":  "imperative prints 1",
		// The last stage refuses these.
		"let done = 2 in done * 2":                  "capstone gives 4",
		"let f = 1 in let fun f(x) = x + f in f(f)": "step4-fun gives 2",
		"let fun f() = unbound in 1":                "step4-fun gives 1",
	} {
		p.follow(fragment("steps=3", code))
		p.click("#offer button")
		assert.Equal(t, want, p.text("#outcomes"))
		assert.Empty(t, p.text("#offer"))
	}
}
