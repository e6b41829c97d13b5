package book

import (
	"html"
	"regexp"
	"strings"
)

// A passage is a section of a chapter, as the search box finds it. assets/search.js reads them.
type passage struct {
	Chapter string `json:"chapter"`
	Heading string `json:"heading"` // "" for the chapter's opening
	Href    string `json:"href"`    // from the top of the site
	Text    string `json:"text"`
	level   int
	id      string
}

var (
	heading = regexp.MustCompile(`<h([1-6]) id="([^"]*)">(.*?)</h\d>`)
	unseen  = regexp.MustCompile(`<a class="play".*?</a>|<summary class="reveal">.*?</summary>|<[^>]*>`)
	between = regexp.MustCompile(`</(td|th|li|p|pre|summary)>`)
	breaks  = regexp.MustCompile(` ?(\x00 ?)+`)
)

// passages cuts a chapter's HTML at each heading.
func (b *book) passages(name, body string) (all []passage) {
	texts := heading.Split(body, -1)[1:]
	for i, match := range heading.FindAllStringSubmatch(body, -1) {
		p := passage{Chapter: b.title(name), Href: b.href("", name), Text: words(texts[i]), level: int(match[1][0] - '0'), id: match[2]}
		if p.level > 1 {
			p.Heading, p.Href = words(match[3]), p.Href+"#"+p.id
		}
		all = append(all, p)
	}
	return all
}

// words gives each cell, item or paragraph a line.
func words(markup string) string {
	text := unseen.ReplaceAllString(between.ReplaceAllString(markup, "$0\x00"), "")
	text = strings.Join(strings.Fields(html.UnescapeString(text)), " ")
	return strings.TrimSpace(breaks.ReplaceAllString(text, "\n"))
}
