package book

import (
	"fmt"
	"html"
	"path"
	"strings"
)

// sourceFile shows a file with numbered lines, which links can name as on GitHub: #L12.
func (b *book) sourceFile(name, root string) string {
	var w strings.Builder
	w.WriteString(b.trail(name, root))
	text := string(b.sources[name])
	if path.Ext(name) == ".let" {
		for i := len(b.steps) - 1; i >= 0; i-- {
			if s := b.steps[i]; strings.HasPrefix(name, s.Dir+"/") {
				input := string(b.sources[strings.TrimSuffix(name, ".let")+".in"])
				fmt.Fprintf(&w, "<p>%s</p>\n", run{steps: []string{s.Name()}, code: text, input: input}.link(root))
				break
			}
		}
	}
	w.WriteString(`<pre class="file" tabindex="0"><code>`)
	lines := highlight(strings.TrimPrefix(path.Ext(name), "."), strings.TrimSuffix(text, "\n"))
	for i, line := range strings.Split(lines, "\n") {
		fmt.Fprintf(&w, "<span class=\"line\" id=\"L%d\">%s\n</span>", i+1, line)
	}
	w.WriteString("</code></pre>\n")
	return w.String()
}

func (b *book) listing(dir, root string) string {
	var w strings.Builder
	w.WriteString(b.trail(dir, root) + `<ul class="listing">`)
	for _, name := range b.entries[dir] {
		label := path.Base(name)
		if b.entries[name] != nil {
			label += "/"
		}
		fmt.Fprintf(&w, "<li>%s</li>\n", anchor(b.href(root, name), label))
	}
	return w.String() + "</ul>\n"
}

// trail is a path as a heading, with a link for each directory on the way.
func (b *book) trail(name, root string) string {
	trail := html.EscapeString(path.Base(name))
	for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
		trail = anchor(b.href(root, dir), path.Base(dir)) + "/<wbr>" + trail
	}
	return `<h1 class="trail">` + trail + "</h1>\n"
}

func anchor(href, text string) string {
	return fmt.Sprintf(`<a href="%s">%s</a>`, html.EscapeString(href), html.EscapeString(text))
}
