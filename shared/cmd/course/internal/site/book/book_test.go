package book

import (
	"encoding/json"
	"html"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var steps = []catalog.Step{{Number: 1, Dir: "step1-a"}, {Number: 1, Dir: "step1-a/more"}, {Number: 10, Dir: "step10-b"}}

func render(t *testing.T, texts map[string]string) map[string]string {
	sources := map[string][]byte{"step1-a/examples/sum.let": []byte("1 + 2\n")}
	for name, text := range texts {
		sources[name] = []byte(text)
	}
	files, err := Render(sources, steps)
	require.NoError(t, err)
	pages := map[string]string{}
	for name, data := range files {
		pages[name] = string(data)
	}
	return pages
}

func find(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, html.UnescapeString(match[1]))
	}
	return found
}

func TestContentsFollowTheSyllabus(t *testing.T) {
	pages := render(t, map[string]string{
		"README.md":                     "> A banner.\n\n# Home\n\nSee [a](docs/a.md).\n\n| [z](docs/z.md) |\n| [a](docs/a.md) |\n",
		"COURSE.md":                     "# Syllabus\n\n[1](step1-a/README.md) [more](step1-a/more) [10](step10-b/README.md#top)",
		"step1-a/README.md":             "# One\n\n[easy](exercises/z/README.md)",
		"step1-a/exercises/a/README.md": "# Unlisted",
		"step1-a/exercises/z/README.md": "# Easy",
		"step1-a/more/README.md":        "# `More`",
		"step10-b/README.md":            "# Ten",
		"docs/a.md":                     "# A",
		"docs/z.md":                     "# Z",
	})
	_, contents, _ := strings.Cut(pages["step1-a/exercises/a/index.html"], `id="page-contents"`)
	assert.Equal(t, []string{"Home", "Syllabus", "One", "Easy", "Unlisted", "More", "Ten", "Z", "A"}, find(`<a [^>]*>(.*?)</a>`, contents))
	assert.Equal(t, []string{"../../../step1-a/exercises/z/index.html", "../../../step1-a/more/index.html"},
		find(`rel="(?:prev|next)" href="(.*?)"`, pages["step1-a/exercises/a/index.html"]))
	assert.NotContains(t, pages["index.html"], "banner")
}

func TestAStageMayHaveSeveralLessons(t *testing.T) {
	pages := render(t, map[string]string{
		"step1-a/README.md":             "# First\n\n[next](z.md) [last](a.md) [hard](exercises/a)",
		"step1-a/z.md":                  "# Second\n\n| [easy](exercises/b) |",
		"step1-a/a.md":                  "# Third",
		"step1-a/exercises/a/README.md": "# Hard",
		"step1-a/exercises/b/README.md": "# Easy",
		"step1-a/more/README.md":        "# More",
	})
	var order []string
	for at := []string{"step1-a/index.html"}; at != nil; at = find(`rel="next" href="[./]*(.*?)"`, pages[at[0]]) {
		order = append(order, find(`<h1 .*?>(.*)</h1>`, pages[at[0]])...)
	}
	assert.Equal(t, []string{"First", "Second", "Easy", "Third", "Hard", "More"}, order)
}

func TestOnlyTheAnswerIsFolded(t *testing.T) {
	for text, want := range map[string][]string{
		"## Predict\nq\n## Run\na\n### Why\nb\n## Next\nc":      {"a\nWhy b"},
		"## Predict\n## Run\na\n## Predict again\n## Run it\nb": {"a", "b"},
		"## Predict\nq\n## Next\nc\n## Run\nd":                  nil,
		"## Predict\nq":                                         nil,
	} {
		var folded []string
		for _, markup := range find(`(?s)<details class="answer">(.*?)</details>`, render(t, map[string]string{"README.md": text})["index.html"]) {
			folded = append(folded, words(markup))
		}
		assert.Equal(t, want, folded, text)
	}
}

func TestSectionsAreListedAndIndexed(t *testing.T) {
	pages := render(t, map[string]string{"docs/a.md": "# A\nOpening.\n## `x < y`\n```console\n$ go run ./step1-a -e 1\n```\n### Deep\n*Some* text\n\n| a | b |\n|-|-|"})
	_, contents, _ := strings.Cut(pages["docs/a.html"], `id="page-contents"`)
	assert.Equal(t, []string{"x < y"}, find(`<a href="#.*?">(.*?)</a>`, contents))
	var index []passage
	require.NoError(t, json.Unmarshal([]byte(pages["search.json"]), &index))
	assert.Equal(t, []passage{
		{Chapter: "A", Href: "docs/a.html", Text: "Opening."},
		{Chapter: "A", Heading: "x < y", Href: "docs/a.html#x--y", Text: "$ go run ./step1-a -e 1"},
		{Chapter: "A", Heading: "Deep", Href: "docs/a.html#deep", Text: "Some text\na\nb"},
	}, index)
}

func TestLinksLeadToPages(t *testing.T) {
	pages := render(t, map[string]string{
		"docs/a.md": "# A `b`, c\n# A `b`, c\n[1](../step1-a/p) [2](/step1-a/p/x%20y.go#L1) [3](gone.md) [4](https://example.com/a.md) [5](#a-b-c-1)\n" +
			"<img src=\"p.svg\" alt=\"\">\n\n`<a href=\"p.svg\">`",
		"docs/p.svg":       "<svg/>",
		"step1-a/p/x y.go": "package p // <b>\n",
	})
	body, _, _ := strings.Cut(pages["docs/a.html"][strings.Index(pages["docs/a.html"], "<main"):], "</main>")
	assert.Equal(t, []string{"../step1-a/p/files.html", "../step1-a/p/x%20y.go.html#L1", "https://example.com/a.md", "#a-b-c-1", "../docs/p.svg"},
		find(`(?:href|src)="(.*?)"`, body))
	assert.Equal(t, []string{"a-b-c", "a-b-c-1"}, find(`<h1 id="(.*?)"`, body))
	assert.Subset(t, slices.Collect(maps.Keys(pages)), []string{"step1-a/p/files.html", "step1-a/examples/sum.let.html"})
	assert.Equal(t, "<svg/>", pages["docs/p.svg"])
	assert.Contains(t, pages["step1-a/p/x y.go.html"], `<span class="keyword">package</span> p <span class="comment">// &lt;b&gt;</span>`)
}

func TestCommandsOpenInThePlayground(t *testing.T) {
	const arg, sum = "&file=%3Carg%3E", "&file=step1-a%2Fexamples%2Fsum.let&code=1%20%2B%202%0A"
	for command, want := range map[string][]string{
		"go run ./step1-a step1-a/examples/sum.let":                        {"steps=1" + sum},
		"go run ./step1-a/more -naive -explain -run -e 'a && \"b\"'":       {"steps=more&view=wasm&mode=naive" + arg + "&code=a%20%26%26%20%22b%22"},
		"go run ./step10-b -e -1 -trace\n$ go run ./step1-a -echo -e 2":    {"steps=10&view=questions" + arg + "&code=-1", "steps=1&view=timing" + arg + "&code=2"},
		"go tool course compare -steps 1,10 step1-a/examples/sum.let":      {"steps=1,10&view=timing" + sum},
		"go tool course compare step1-a/examples/sum.let":                  {"steps=1,more,10&view=timing" + sum},
		"echo 1 2 | go run ./step1-a -a -b -step -e 3 | head -4":           {"steps=1&view=steps&mode=a%2Cb" + arg + "&input=1%202%0A&code=3"},
		`printf 'a\n' | go run ./step1-a -step-runtime -step-limit 9 -e 3`: {"steps=1&view=steps&runtime=1" + arg + "&input=a%0A&code=3"},
		"go run ./step1-a -e 3 < step1-a/examples/sum.let":                 {"steps=1" + arg + "&input=1%20%2B%202%0A&code=3"},
		"echo 3 | go run ./step1-a -echo":                                  {"steps=1&view=timing&code=3%0A"},
		"go run ./step1-a -registers 3 -e 3":                               {"steps=1&mode=registers%3D3" + arg + "&code=3"},
		"go run ./step2-withheld -e 1":                                     nil,
		"go tool course run exercise -e 1":                                 nil,
		"cat step1-a/examples/sum.let":                                     nil,
	} {
		page := render(t, map[string]string{"README.md": "```console\n$ " + command + "\n3\n```"})["index.html"]
		assert.Equal(t, want, find(`playground.html#(.*?)"`, page), command)
	}
}
