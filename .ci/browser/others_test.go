package browser

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A window is what a tab is, for a browser that has only WebDriver.
type window struct {
	*testing.T
	send driver
}

// WebDriver's names for keys.
const (
	enter = "\ue007"
	right = "\ue014"
	down  = "\ue015"
)

// eval calls a JavaScript function, and gives its result as a string.
func (w window) eval(function string, args ...any) (result string) {
	w.Helper()
	script := "return Promise.resolve((" + function + ")(...arguments)).then(String)"
	require.NoError(w, json.Unmarshal(w.send("ExecuteScript", "/execute/sync", object{"script": script, "args": append([]any{}, args...)}), &result))
	return result
}

// visit waits for the page's scripts, as WebKit's driver does not.
func (w window) visit(page string) {
	w.send("Navigate", "/url", object{"url": siteURL + page})
	w.eval(`() => document.readyState === 'complete' || new Promise(done => addEventListener('load', done))`)
}

func (w window) open(state, code string) { w.eval(followLink, fragment(state, code)) }

// shows waits until the first element that a selector finds has a text.
func (w window) shows(selector, want string) {
	w.Helper()
	got := ""
	for began := time.Now(); !strings.Contains(got, want) && time.Since(began) < time.Minute; time.Sleep(20 * time.Millisecond) {
		got = w.eval(`s => { const e = document.querySelector(s); return e?.matches('textarea') ? e.value : e?.textContent; }`, selector)
	}
	require.Contains(w, got, want, selector)
}

func (w window) act(device string, actions ...object) {
	w.send("PerformActions", "/actions", object{"actions": []object{{"type": device, "id": device, "actions": actions}}})
}

func (w window) click(selector string) {
	w.Helper()
	var x, y int
	require.NoError(w, json.Unmarshal([]byte(w.eval(`s => {
		const e = document.querySelector(s);
		e.scrollIntoView({ block: 'nearest', behavior: 'instant' });
		const { left, right, top, bottom } = e.getBoundingClientRect();
		return JSON.stringify([(left + right) >> 1, (top + bottom) >> 1]);
	}`, selector)), &[]any{&x, &y}))
	w.act("pointer", object{"type": "pointerMove", "x": x, "y": y}, object{"type": "pointerDown", "button": 0}, object{"type": "pointerUp", "button": 0})
}

func (w window) keys(keys string) {
	var actions []object
	for _, key := range keys {
		actions = append(actions, object{"type": "keyDown", "value": string(key)}, object{"type": "keyUp", "value": string(key)})
	}
	w.act("key", actions...)
}

func TestInFirefox(t *testing.T) { mainJobs(window{t, firefox(t)}) }
func TestInWebKit(t *testing.T)  { mainJobs(window{t, webKit(t)}) }

// mainJobs goes once through each view and the book, and through what engines do in their own ways: keys, traps and history.
func mainJobs(w window) {
	w.send("SetWindowRect", "/window/rect", object{"width": 1366, "height": 860})
	w.visit("playground.html")
	w.Log(w.eval(`() => navigator.userAgent`))
	w.shows("#outcomes", "step4-fun gives 3")
	w.click("#tab-questions")
	w.keys(strings.Repeat(right, 7))
	w.shows("#sentence", "The x on line 1 replies 1")
	assert.Equal(w, "true", w.eval(`() => document.querySelector('.arrow .head').getBoundingClientRect().width > 0`))

	w.click(".button[popovertarget]")
	w.keys(down + enter)
	w.shows("#example", stages[0].Examples[0].Name)
	w.open("steps=2,3", example(w, "step3-eff/examples/local.let"))
	w.shows(".timing tbody tr:nth-child(3) td:last-child", "=> 6 => 9")

	w.open("steps=7", example(w, after))
	w.click("[value=naive]")
	w.shows(".clashing .note", "overwrites x")

	w.open("steps=7&view=steps", "")
	w.click("#code")
	w.keys("let x = 20 in" + enter + "x + y")
	w.shows("#backdrop mark", "y")
	w.click("#outcomes .failure")
	w.keys("x + 2")
	w.send("Refresh", "/refresh", object{})
	w.shows("#outcomes", "step7-alloc gives 42")
	w.click("#tab-steps")
	w.keys(right)
	w.shows(sentence, "Pushes 20.")

	for code, want := range map[string]string{
		"let fun f(n) = 1 / n in f(0)":                "the program trapped: integer divide by zero1:9: in function f",
		"let fun f(n) = n / -1 in f(-2147483647 - 1)": "the program trapped: integer overflow",
		"let rec fun f(n) = 1 + f(n) in f(0)":         "the program trapped: stack overflow",
	} {
		w.open("steps=capstone&view=result", code)
		w.shows("#outcomes", want)
	}
	w.open("steps=collector&view=result&input=1000000", "let rec fun f(n): int = if n = 0 then 7 else g(n - 1) and g(n): int = f(n) in print(f(read())); [1][2]")
	w.shows(".printed", "7")
	w.shows(".result .failure", "(index 2, length 1)")
	w.open("steps=collector&view=steps&mode=stress", example(w, stepGarbage))
	w.click("#next-collection")
	w.shows(sentence, "collects")
	w.open("steps=flow&graph=before&at=2", counting)
	w.shows(".knows:not(:empty)", "i: a hole")
	w.open("steps=machine&input=5", crowded)
	w.shows(".assembly", "s + step")
	w.shows("#outcomes", "machine prints 26")

	w.visit("index.html")
	w.keys("/lexical scope")
	w.shows(".search p", "section")
	w.visit("step4-fun/index.html")
	w.click(".reveal")
	w.click(".answer[open] .play")
	w.shows("#outcomes", "step4-fun gives")
	w.send("Back", "/back", object{})
	w.shows(".answer[open]", "It is 3.")
}
