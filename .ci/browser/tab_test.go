package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A tab fails its test if the page throws, logs an error, or asks for anything outside its site.
type tab struct {
	testing.TB
	ctx  context.Context
	site string

	lock       sync.Mutex
	requests   []string
	complaints []string
}

func newTab(t testing.TB) *tab {
	ctx, closeTab := chromedp.NewContext(browser)
	p := &tab{TB: t, ctx: ctx, site: siteURL}
	require.NoError(t, chromedp.Listen(ctx, p.note))
	t.Cleanup(func() {
		closeTab()
		p.lock.Lock()
		defer p.lock.Unlock()
		assert.Empty(t, p.complaints)
		for _, address := range p.requests {
			assert.True(t, strings.HasPrefix(address, p.site), "the page asked for %s", address)
		}
	})
	p.look(1366, 768, "light")
	return p
}

func (p *tab) note(event any) {
	p.lock.Lock()
	defer p.lock.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		p.requests = append(p.requests, e.Request.URL)
	case *runtime.EventExceptionThrown:
		details, _ := json.Marshal(e.ExceptionDetails)
		p.complaints = append(p.complaints, string(details))
	case *log.EventEntryAdded: // a failed request, or one that the page's policy refused
		if e.Entry.Level == "error" {
			p.complaints = append(p.complaints, e.Entry.Text+" "+e.Entry.URL)
		}
	}
}

func run[T any](p *tab, action chromedp.Action[T]) T {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, 2*time.Minute)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	require.NoError(p, err)
	return result
}

// eval calls a JavaScript function, and awaits its result.
func eval[T any](p *tab, function string, args ...any) T {
	p.Helper()
	list, err := json.Marshal(append([]any{}, args...))
	require.NoError(p, err)
	return run(p, chromedp.Evaluate[T](fmt.Sprintf("(%s)(...%s)", function, list), chromedp.EvalAwaitPromise))
}

func (p *tab) look(width, height int64, scheme string, options ...chromedp.EmulateViewportOption) {
	run(p, chromedp.EmulateViewport(width, height, options...))
	p.emulate("screen", scheme, "none")
}

func (p *tab) emulate(medium, scheme, forcedColours string) {
	_, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: medium, Features: []*emulation.MediaFeature{
		{Name: "prefers-color-scheme", Value: scheme}, {Name: "forced-colors", Value: forcedColours}, {Name: "prefers-reduced-motion", Value: "reduce"},
	}})
	require.NoError(p, err)
}

// visit loads a page afresh, even if only its fragment differs from the last.
func (p *tab) visit(page string) {
	p.Helper()
	run(p, chromedp.Navigate("about:blank"))
	run(p, chromedp.Navigate(p.site+page))
	if strings.HasPrefix(page, "playground.html") {
		p.settle()
	}
}

func escape(text string) string { return strings.ReplaceAll(url.QueryEscape(text), "+", "%20") }

func fragment(state, code string) string { return "#" + state + "&code=" + escape(code) }

func (p *tab) open(state, code string) {
	p.Helper()
	p.visit("playground.html" + fragment(state, code))
}

// drawn is JavaScript that waits until every chosen stage has finished, and been drawn.
const drawn = `new Promise(done => {
	const look = () => document.querySelector('#view[aria-busy=false]') ? done(true) : setTimeout(look, 5);
	look();
})`

// followLink is JavaScript that goes to another link in the open playground, whose stages stay loaded.
const followLink = `hash => new Promise(done => {
	history.replaceState(null, '', '#');
	addEventListener('hashchange', done, { once: true });
	location.hash = hash;
}).then(() => ` + drawn + `)`

func (p *tab) follow(hash string) { p.Helper(); eval[bool](p, followLink, hash) }

// settle is drawn for a page that may still be on its way.
func (p *tab) settle() { p.Helper(); run(p, chromedp.WaitReady(`#view[aria-busy=false]`)) }

// show changes the view. It costs less than a click, which waits for the screen.
func (p *tab) show(view string) {
	p.Helper()
	eval[bool](p, `name => document.getElementById('tab-' + name).click() ?? `+drawn, view)
}

func (p *tab) click(selector string) { p.Helper(); run(p, chromedp.Click(selector)); p.settle() }

// keys sends keys as a keyboard does: one that the page takes for itself types nothing.
func (p *tab) keys(keys string, held ...chromedp.Modifier) {
	p.Helper()
	run(p, chromedp.KeyEvent(keys, chromedp.KeyModifiers(held...), func(e *input.DispatchKeyEventParams) {
		if e.Type == "keyDown" {
			e.Type = "rawKeyDown"
		}
	}))
}

func (p *tab) press(keys string, held ...chromedp.Modifier) {
	p.Helper()
	p.keys(keys, held...)
	p.settle()
}

// paste replaces the program, and does not wait.
func (p *tab) paste(code string) {
	eval[bool](p, `text => { code.value = text; return code.dispatchEvent(new Event('input')); }`, code)
}

func (p *tab) texts(selector string) []string {
	p.Helper()
	return eval[[]string](p, `s => [...document.querySelectorAll(s)].map(e => e.textContent.trim())`, selector)
}

func (p *tab) text(selector string) string { p.Helper(); return strings.Join(p.texts(selector), "\n") }

// style returns a property of the first element that a selector finds. The selector may end in ::before.
func (p *tab) style(selector, property string) string {
	p.Helper()
	return eval[string](p, `(s, name) => getComputedStyle(document.querySelector(s.split('::')[0]), s.match(/::.*/)?.[0]).getPropertyValue(name)`, selector, property)
}

func (p *tab) scrollsSideways(selector string) bool {
	p.Helper()
	return eval[bool](p, `s => [...document.querySelectorAll(s)].some(e => e.scrollWidth > e.clientWidth)`, selector)
}

func example(t testing.TB, name string) string {
	code, err := os.ReadFile(filepath.Join(root, name))
	require.NoError(t, err)
	return string(code)
}
