// Package book renders the course's Markdown as web pages, along with every
// source file and directory that they lead to. All its links are relative.
package book

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"html"
	"html/template"
	"maps"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

//go:embed page.html
var layoutText string

var layout = template.Must(template.New("").Parse(layoutText))

type book struct {
	sources  map[string][]byte
	entries  map[string][]string // what each directory holds
	steps    []catalog.Step
	contents []*chapter
	wanted   []string // files and directories that need a page, in order of discovery
	index    []passage
}

// A page is what the layout is given.
type page struct {
	Title          string
	Root           string // the way up to the top of the site
	Body           template.HTML
	Wide           bool
	Contents       []item
	Sections       []item
	Previous, Next *item
}

// Render returns the pages and pictures for a course's files. Both are by names with slashes.
func Render(sources map[string][]byte, steps []catalog.Step) (map[string][]byte, error) {
	b := &book{sources: sources, steps: steps, entries: map[string][]string{}}
	for _, name := range slices.Sorted(maps.Keys(sources)) {
		for ; name != "." && !slices.Contains(b.entries[path.Dir(name)], name); name = path.Dir(name) {
			b.entries[path.Dir(name)] = append(b.entries[path.Dir(name)], name)
		}
	}
	b.contents = b.arrange()
	for _, c := range inOrder(b.contents) {
		b.want(c.name)
	}
	files := map[string][]byte{}
	for i := 0; i < len(b.wanted); i++ {
		name := b.wanted[i]
		data, err := b.render(name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		files[b.address(name)] = data
	}
	var err error
	files["search.json"], err = json.Marshal(b.index)
	return files, err
}

func (b *book) want(name string) {
	if !slices.Contains(b.wanted, name) {
		b.wanted = append(b.wanted, name)
	}
}

// verbatim reports whether a file is left for the browser to show.
func (b *book) verbatim(name string) bool {
	return path.Ext(name) == ".svg" || path.Ext(name) != ".md" && !utf8.Valid(b.sources[name])
}

// address is where in the site a file or a directory is shown.
func (b *book) address(name string) string {
	switch {
	case b.entries[name] != nil:
		return path.Join(name, "files.html")
	case path.Base(name) == "README.md":
		return path.Join(path.Dir(name), "index.html")
	case b.verbatim(name):
		return name
	}
	return strings.TrimSuffix(name, ".md") + ".html"
}

func (b *book) render(name string) ([]byte, error) {
	if b.verbatim(name) {
		return b.sources[name], nil
	}
	here := b.address(name)
	p := page{Title: name, Root: strings.Repeat("../", strings.Count(here, "/"))}
	var body string
	switch {
	case b.entries[name] != nil:
		body = b.listing(name, p.Root)
	case path.Ext(name) == ".md":
		var err error
		if body, err = b.markdown(name, p.Root); err != nil {
			return nil, err
		}
		p.Title = b.title(name)
		for _, s := range b.passages(name, body) {
			if b.index = append(b.index, s); s.level == 2 {
				p.Sections = append(p.Sections, item{Title: s.Heading, Href: "#" + s.id})
			}
		}
	default:
		body, p.Wide = b.sourceFile(name, p.Root), true
	}
	p.Body = template.HTML(body)
	b.navigate(&p, name)
	var out bytes.Buffer
	err := layout.Execute(&out, p)
	return out.Bytes(), err
}

// href leads to a file or a directory from a page whose way up is root.
func (b *book) href(root, name string) string {
	b.want(name)
	return root + (&url.URL{Path: b.address(name)}).EscapedPath()
}

var reference = regexp.MustCompile(` (href|src|srcset)="([^"]*)"`)

// relink points the links of a Markdown file's HTML at pages. One to what the
// course does not hold is left as text. Quotes in text and code are escaped by now, so they cannot match.
func (b *book) relink(body, from, root string) string {
	return reference.ReplaceAllStringFunc(body, func(attribute string) string {
		parts := reference.FindStringSubmatch(attribute)
		u, err := url.Parse(html.UnescapeString(parts[2]))
		if err != nil || u.Scheme != "" || u.Host != "" || u.Path == "" || strings.HasSuffix(u.Path, "playground.html") {
			return attribute
		}
		name := b.resolve(from, u.Path)
		if name == "" {
			return ""
		}
		target := b.href(root, name)
		if u.Fragment != "" {
			target += "#" + u.EscapedFragment()
		}
		return fmt.Sprintf(` %s="%s"`, parts[1], html.EscapeString(target))
	})
}

// resolve finds what a link in the file from means, as GitHub would, or returns "".
func (b *book) resolve(from, link string) string {
	name := path.Join(path.Dir(from), link)
	if strings.HasPrefix(link, "/") {
		name = path.Join(".", link)
	}
	for _, name := range []string{path.Join(name, "README.md"), name} {
		if _, isFile := b.sources[name]; isFile || b.entries[name] != nil {
			return name
		}
	}
	return ""
}
