package browser

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
)

// search returns what the box says of its results.
func (p *tab) search(words string) string {
	p.keys(kb.Escape + "/" + words)
	return eval[string](p, `async () => { await document.querySelector('.search input').oninput(); return document.querySelector('.search p').textContent; }`)
}

func TestSearch(t *testing.T) {
	p := newTab(t)
	p.visit("step4-fun/exercises/dynamic/index.html")
	assert.Equal(t, "No section has all of those words.", p.search(`handler <img> (\`))
	assert.Contains(t, p.search("(*"), "sections")
	p.search("REPLY runs outs")
	assert.Equal(t, "A reply runs outside its handler", p.text(".search li:first-child b"))
	p.keys(kb.ArrowDown + kb.Enter)
	run(p, chromedp.WaitReady("#a-reply-runs-outside-its-handler:target"))

	p.search("come straight back to the same handler")
	run(p, chromedp.Click(".search a"))
	run(p, chromedp.WaitReady("#questions-and-answers ~ details[open]"))
}

func TestSearchPutsALessonBeforeTheSyllabus(t *testing.T) {
	p := newTab(t)
	p.visit("index.html")
	for words, stage := range map[string]string{"Cheney": "collector", "lambda lifting": "capstone", "lambda-lifting": "capstone", "tail-call": "step8-toplevel"} {
		p.search(words)
		assert.Contains(t, eval[string](p, `() => document.querySelector('.search a').pathname`), stage, words)
	}
	p.search("Cheney")
	assert.Contains(t, p.text(`.search a[href*="COURSE.html"] span`), " · Cheney’s algorithm · ", "a table's cells stand apart")
}

func TestEnterWaitsForTheIndex(t *testing.T) {
	arrive := make(chan struct{})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, "search.json") {
			<-arrive
		}
		host().ServeHTTP(w, r)
	}))
	defer server.Close()
	p := newTab(t)
	p.site = server.URL + subPath
	p.visit("index.html")
	p.keys("/a reply runs outside" + kb.Enter)
	assert.Equal(t, "Loading…", p.text(".search p"))
	close(arrive)
	run(p, chromedp.WaitReady("#a-reply-runs-outside-its-handler:target"))
}
