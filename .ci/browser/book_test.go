package browser

import (
	"bufio"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type crawl struct {
	Pages, Broken []string
	Lessons       []transcript
	Unlinked      []string // commands that run a stage, with no link to the playground
}

// crawl follows every link and picture from the first page, and looks for each fragment.
func (p *tab) crawl() crawl {
	p.visit("index.html")
	return eval[crawl](p, `async site => {
		const found = { Pages: [], Broken: [], Lessons: [], Unlinked: [] };
		const pages = new Map();
		const links = new Map([[site + 'index.html', 'the start']]);
		const load = async address => {
			const response = await fetch(address);
			if (!response.ok) return null;
			const page = new DOMParser().parseFromString(address.endsWith('.html') ? await response.text() : '', 'text/html');
			found.Pages.push(address.slice(site.length));
			for (const e of page.querySelectorAll('a, img, link, script')) {
				const target = e.getAttribute('href') ?? e.getAttribute('src');
				if (target === null) found.Broken.push(address + ' lost the link ' + e.outerHTML);
				else if (!(e.matches('a') && /^https?:/.test(target))) links.set(new URL(target, address).href, address);
			}
			for (const command of page.querySelectorAll('.code:not(:has(.play)) .command')) {
				if (/^\$ go (run \.\/step|tool course compare)/.test(command.textContent)) found.Unlinked.push(command.textContent);
			}
			for (const link of page.querySelectorAll('.code .play')) {
				found.Lessons.push({ Link: new URL(link.getAttribute('href'), address).hash, Text: link.parentNode.querySelector('pre').textContent });
			}
			return page;
		};
		for (const [link, from] of links) {
			const [address, fragment] = link.split('#');
			if (!pages.has(address)) pages.set(address, address.startsWith(site) && await load(address));
			const page = pages.get(address);
			if (page && fragment && address === site + 'playground.html') continue;
			if (!page || (fragment && !page.getElementById(decodeURIComponent(fragment)))) found.Broken.push(from + ' links to ' + link);
		}
		return found;
	}`, p.site)
}

func TestEveryLinkOfTheBook(t *testing.T) {
	p := newTab(t)
	found := p.crawl()
	assert.Empty(t, found.Broken)
	assert.Empty(t, found.Unlinked)
	assert.Subset(t, found.Pages, []string{"COURSE.html", "docs/site.html", "step4-fun/exercises/dynamic/index.html", "step4-fun/fun/eval.go.html"})
	for _, s := range stages {
		assert.Contains(t, found.Pages, s.Dir+"/index.html")
	}
}

func TestALessonOpensItsProgram(t *testing.T) {
	p := newTab(t)
	p.visit("step4-fun/index.html")
	run(p, chromedp.Click(".reveal"))
	p.click(`.play[href*="view=questions"]`)
	assert.Contains(t, p.text("#outcomes"), "step4-fun")
	assert.NotEmpty(t, p.texts(".handler"))
}

func TestAPredictionsAnswerIsFolded(t *testing.T) {
	p := newTab(t)
	p.visit("step4-fun/index.html")
	shown := func() string { return eval[string](p, `() => document.body.innerText`) }
	assert.Contains(t, shown(), "Is it 3 or 4?")
	assert.NotContains(t, shown(), "It is 3.")
	run(p, chromedp.Click(".reveal"))
	assert.Contains(t, shown(), "It is 3.")
}

func TestALessonListsItsSections(t *testing.T) {
	p := newTab(t)
	for width, list := range map[int64]string{1366: "#page-contents", 390: ".on-this-page"} {
		p.look(width, 800, "light")
		p.visit("step3-eff/index.html")
		assert.Equal(t, p.texts("main h2"), p.texts(list+" .sections a"))
		if width == 390 {
			run(p, chromedp.Click(".on-this-page summary"))
		}
		run(p, chromedp.Click(list+` [href="#a-let-replies"]`))
		run(p, chromedp.Poll[bool](`document.querySelector('[aria-current=location]')?.textContent === 'A let replies'`))
	}
}

func TestBackLeavesAnAnswerOpen(t *testing.T) {
	p := newTab(t)
	p.visit("step4-fun/index.html")
	run(p, chromedp.Click(".reveal"))
	const play = `.answer[open] .play`
	run(p, chromedp.ScrollIntoView(play))
	place := eval[float64](p, `() => scrollY`)
	eval[bool](p, `() => !addEventListener('unload', () => {})`) // so that the browser does not keep the page whole
	p.click(play)
	eval[bool](p, `() => !history.back()`)
	run(p, chromedp.WaitReady(play))
	assert.Len(t, p.texts("details[open]"), 1)
	run(p, chromedp.Poll[bool](fmt.Sprintf(`Math.abs(scrollY - %v) < 2`, place)))
}

func TestTheSiteGivesNothingAway(t *testing.T) {
	site := os.DirFS(*siteDir)
	exercises := 0
	require.NoError(t, fs.WalkDir(site, ".", func(name string, _ fs.DirEntry, err error) error {
		assert.NotContains(t, name, "_hidden_test")
		if source, ok := strings.CutSuffix(name, ".go.html"); ok && strings.Contains(name, "/exercises/") {
			page, _ := fs.ReadFile(site, name)
			if original := example(t, source+".go"); strings.Contains(original, "BEGIN SOLUTION") {
				exercises++
				assert.NotContains(t, string(page), "BEGIN SOLUTION", name)
				assert.Less(t, strings.Count(string(page), `class="line"`), strings.Count(original, "\n"), name)
			}
		}
		return err
	}))
	assert.GreaterOrEqual(t, exercises, 19)
}

func TestServeInAShortHandout(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, goIn(root, "tool", "course", "handout", "-through", "3", dir))
	require.NoError(t, goIn(dir, "build", "-o", "course.exe", "./shared/cmd/course"))
	server := exec.Command(filepath.Join(dir, "course.exe"), "serve", "-port", "0", "-through", "2")
	server.Dir = dir
	out, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	defer func() {
		server.Process.Signal(os.Interrupt)
		server.Wait()
	}()
	line, err := bufio.NewReader(out).ReadString('\n')
	require.NoError(t, err)

	p := newTab(t)
	p.site = regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(line)
	require.NotEmpty(t, p.site, line)
	found := p.crawl()
	assert.Empty(t, found.Broken)
	assert.Contains(t, found.Pages, "step2-env/index.html")
	assert.NotContains(t, strings.Join(found.Pages, " "), "step3")
	p.visit("playground.html")
	assert.Equal(t, []string{"1 int", "2 env"}, p.texts(".chip"))
	assert.Equal(t, "step2-env gives 10", p.text("#outcomes"))
}
