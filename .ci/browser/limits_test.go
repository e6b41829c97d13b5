package browser

import (
	"cmp"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
)

var views = []string{"timing", "questions", "wasm", "graph", "assembly", "steps", "result"}

const endless = "let rec fun f(n) = f(n + 1) in f(0)"

// doubling makes 2^n calls.
func doubling(n int) string {
	code := "let fun f0(x) = x in\n"
	for i := range n {
		code += fmt.Sprintf("let fun f%d(x) = f%d(x) + f%[2]d(x) in\n", i+1, i)
	}
	return code + fmt.Sprintf("f%d(1)", n)
}

func TestThePageOutlivesAnyProgram(t *testing.T) {
	p := newTab(t)
	p.visit("playground.html")
	for _, test := range []struct{ name, steps, code, outcome, notice string }{
		{"an endless loop", "capstone", endless, "Stopped after 5 seconds", ""},
		{"endless recursion", "capstone", "let rec fun f(n) = 1 + f(n) in f(0)", "the program trapped: stack overflow", ""},
		{"an interpreter's flood", "4", doubling(40), "Stopped after 5,000 lines", "-trace is cut after 2,000 lines"},
		{"a compiled flood", "imperative", "while true do print(1) done", "Stopped after 5,000 lines", ""},
		{"too much memory", "imperative", "while true do let a = array(10000000, 0) in a[0] := 1 done", "out of memory", ""},
		{"a flood with no line end", "functional", `while true do write("flood") done`, "Stopped after 1,000,000 bytes", ""},
		{"endless recursion in a command", "collector", "let rec fun f(n) = 1 + f(n) in f(0)", "the program trapped: stack overflow", ""},
		{"deep nesting", "3", strings.Repeat("(", 9990) + "1" + strings.Repeat(")", 9990), "stack is too small", ""},
		{"many handlers", "7", strings.Repeat("let x = 1 + 1 in ", 300) + "x", "gives 2", ""},
		{"a long program", "8", "let x = 1 in x" + strings.Repeat("\n+ x", 6000), "gives 6001", "too large to draw"},
	} {
		p.follow(fragment("steps="+test.steps, test.code))
		for _, view := range views {
			p.show(view)
			assert.Contains(t, p.text("#outcomes"), test.outcome, test.name)
			if view == "questions" {
				assert.Contains(t, p.text(".notice"), test.notice, test.name)
			}
		}
		p.paste("1 + 2")
		p.settle()
		// A command prints its own result.
		assert.Equal(t, "3", cmp.Or(p.text(".result .value"), p.text(".result .printed")), "after %s", test.name)
	}
}

func TestAnEndlessLoopIsDrawnAndCanBeEdited(t *testing.T) {
	p := newTab(t)
	p.open("steps=capstone&view=wasm", "1")
	p.paste(endless)
	run(p, chromedp.WaitReady("#view[aria-busy=true] .chart .held"))
	assert.Equal(t, "capstone: Running…", p.text("#outcomes"))
	p.paste("6 * 7")
	p.settle()
	assert.Equal(t, "capstone gives 42", p.text("#outcomes"))
}

func TestMarkupStaysText(t *testing.T) {
	const markup = `</textarea><img src=x onerror="window.ran=1"><script>window.ran=1</script>&amp;`
	p := newTab(t)
	p.visit("playground.html")
	for _, code := range []string{"(* " + markup + " *) let x = 1 in x + x", "let x = 1 in x " + markup} {
		for _, view := range views {
			p.follow(fragment("steps=3,capstone,flow,machine,<img src=y>&view="+view, code))
			assert.Equal(t, code, run(p, chromedp.Value("#code")))
			assert.Empty(t, p.texts("main img, main script"), view)
			assert.Contains(t, p.text("#outcomes"), "<img src=y>")
			if view == "timing" {
				assert.Contains(t, p.text("#view"), markup)
			}
		}
	}
	assert.False(t, eval[bool](p, `() => 'ran' in window`))
}

func TestSlowAndOddHosts(t *testing.T) {
	var broken atomic.Bool
	arrive := make(chan struct{})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".gz") {
			if <-arrive; broken.Load() {
				w.Write([]byte("a login page"))
				return
			}
			w.Header().Set("Content-Encoding", "gzip") // so the browser unpacks it
		}
		host().ServeHTTP(w, r)
	}))
	defer server.Close()
	p := newTab(t)
	p.site = server.URL + subPath

	broken.Store(true)
	run(p, chromedp.Navigate(p.site+"playground.html"+fragment("steps=1", "1")))
	run(p, chromedp.WaitVisible("#outcomes progress"))
	close(arrive)
	p.settle()
	assert.Contains(t, p.text("#outcomes"), "could not be loaded")

	p.click(`.chip [value="2"]`)
	broken.Store(false)
	p.click(`.chip [value="2"]`)
	p.click(`.chip [value="2"]`)
	assert.Equal(t, "step2-env gives 1", p.texts(".outcome")[1], "ticking it again fetches it again")
	p.paste("1 + 1")
	p.settle()
	assert.Equal(t, "step1-int, step2-env give 2", p.text("#outcomes"), "and so does a key")
}

// Half a program is what the views are given most of the time. A view that throws fails the tab.
func TestEveryKeyOfAProgramCanBeDrawn(t *testing.T) {
	p := newTab(t)
	p.visit("playground.html")
	for steps, code := range map[string]string{
		"4": "let x = (* é *) 1 in\n\nlet fun f(y, z) = x + y in\n\tf(let x = 2 in x, (x));; x;; (",
		"functional": `let type t = A | B(fn(t): t) in let (a, _) = (A, "s") in let rec fun f(x: t) = 1 and g() = 2 in
 match a with A => fn(y) => y | B(h) => fn(y) => g() end`,
		"imperative": "let var n = 2 in let rec fun f(a: int): unit =\n if a > 0 then (print(n); f(a - 1);) in\nwhile n > 0 do let m = n in f(m); n := m - 1 done",
	} {
		for _, view := range []string{"questions", "wasm"} {
			p.follow(fragment("at=999&steps=capstone,"+steps+"&stage="+steps+"&view="+view, ""))
			assert.Empty(t, eval[[]string](p, `async text => {
				const misdrawn = [];
				for (let n = 1; n <= text.length; n++) {
					const drawn = new Promise(done => new MutationObserver((_, watcher) => view.ariaBusy === 'false' && done(watcher.disconnect())).observe(view, { attributes: true }));
					code.value = text.slice(0, n);
					code.dispatchEvent(new Event('input'));
					await drawn;
					const picture = document.querySelector('.picture')?.cloneNode(true);
					picture?.querySelectorAll('.tag, .line-number').forEach(e => e.remove());
					if (picture && picture.textContent.replace(/\s/g, '') !== code.value.replace(/\s/g, '')) misdrawn.push(code.value);
				}
				return misdrawn;
			}`, code), steps)
		}
	}
}
