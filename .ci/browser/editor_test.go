package browser

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
)

func (p *tab) code() string { p.Helper(); return run(p, chromedp.Value("#code")) }

func (p *tab) selected() string {
	return eval[string](p, `() => code.value.slice(code.selectionStart, code.selectionEnd)`)
}

// inSight waits until the editor shows an element of its backdrop, where the textarea has the same text.
func (p *tab) inSight(element string) {
	p.Helper()
	run(p, chromedp.Poll[bool](`(({ left, top, height }) => document.elementFromPoint(left + 2, top + height / 2) === code
		&& code.scrollTop === backdrop.scrollTop && code.scrollLeft === backdrop.scrollLeft)(`+element+`.getBoundingClientRect())`))
}

func TestTheEditorColoursByStage(t *testing.T) {
	p := newTab(t)
	const code = "(* a (* let *)\nin *) let var x1 = 12 in x1"
	p.open("steps=4", code)
	assert.Equal(t, []string{"let", "in"}, p.texts("#backdrop .keyword"))
	assert.Equal(t, []string{"(* a (* let *)", "in *)"}, p.texts("#backdrop .comment"))
	assert.Equal(t, []string{"12"}, p.texts("#backdrop .number"))
	p.follow(fragment("steps=imperative", code))
	assert.Equal(t, []string{"let", "var", "in"}, p.texts("#backdrop .keyword"))
}

func TestTheEditorIndents(t *testing.T) {
	p := newTab(t)
	p.open("steps=1", "")
	run(p, chromedp.Focus("#code"))
	p.press("let f =\r1 +\r2\r" + kb.Backspace + "in" + kb.Tab + "f")
	assert.Equal(t, "let f =\n  1 +\n  2\nin  f", p.code())

	p.press("a", chromedp.ModifierCtrl)
	p.press(kb.Tab, chromedp.ModifierShift)
	assert.Equal(t, "let f =\n1 +\n2\nin  f", p.code())
	p.press(kb.Tab)
	assert.Equal(t, "  let f =\n  1 +\n  2\n  in  f", p.selected())
	p.press("z", chromedp.ModifierCtrl)
	assert.Equal(t, "let f =\n1 +\n2\nin  f", p.code(), "it can be undone")

	p.press(kb.Escape + kb.Tab)
	assert.Empty(t, p.texts("#code:focus"))
}

func TestAClickOnAnErrorShowsIt(t *testing.T) {
	p := newTab(t)
	p.visit("playground.html")
	for _, width := range []int64{1366, 390} {
		p.look(width, 768, "light")
		for _, before := range []int{2, 80, 1200} {
			wide := strings.Repeat("1 + ", 40)
			p.follow(fragment("steps=8&view=result", strings.Repeat("1 +\n", before)+wide+"oops"+strings.Repeat("\n+ 1", 80)))
			for _, message := range []string{"#outcomes .failure", ".result .failure"} {
				eval[bool](p, `() => { code.scrollTop = code.scrollHeight; return true; }`)
				p.click(message)
				assert.Equal(t, "oops", p.selected())
				p.inSight(`backdrop.querySelector('mark')`)
			}
		}
	}
}

func TestPageDownTakesTheCaret(t *testing.T) {
	p := newTab(t)
	p.open("steps=3", strings.Repeat("1 +\n", 200)+"1")
	run(p, chromedp.Focus("#code"))
	line := `code.value.slice(0, code.selectionStart).split('\n').length`
	for range 3 {
		from := eval[int](p, "() => "+line)
		p.press(kb.PageDown)
		assert.InDelta(t, 18, eval[int](p, "() => "+line)-from, 10)
		p.inSight(`backdrop.children[` + line + ` - 1].firstChild`)
	}
	p.press("2")
	p.inSight(`backdrop.children[` + line + ` - 1].firstChild`)
}

func TestAByteOrderMarkShiftsNothing(t *testing.T) {
	p := newTab(t)
	p.open("steps=3&view=questions", "")
	p.paste("\ufefflet x = 1 in oops")
	p.settle()
	assert.Equal(t, []string{"oops"}, p.texts("#backdrop mark"))
	assert.Equal(t, []string{"let", "x", "=", "1", "in", "oops"}, p.texts(".token"))
	p.click("#outcomes .failure")
	assert.Equal(t, "oops", p.selected())
}
