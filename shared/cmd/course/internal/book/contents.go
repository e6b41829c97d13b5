package book

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

// A chapter is a Markdown file in the table of contents.
type chapter struct {
	name      string
	part      string // the heading that it stands under, if it is the first to
	exercises []*chapter
}

var (
	markdownLink = regexp.MustCompile(`\]\(([^)#]+)`)
	firstHeading = regexp.MustCompile(`(?m)^# +(.*)`)
)

// arrange puts the lessons in the order of the syllabus, the exercises in that
// of their lesson, and the manual in that of the README. What they omit comes last.
func (b *book) arrange() (contents []*chapter) {
	var lessons, manual []string
	exercises := map[string][]string{}
	for _, name := range slices.Sorted(maps.Keys(b.sources)) {
		step, _, isExercise := strings.Cut(name, "/exercises/")
		switch {
		case path.Ext(name) != ".md" || path.Dir(name) == "." || strings.Contains(name, "/testdata/"):
		case isExercise:
			exercises[step] = append(exercises[step], name)
		case strings.HasPrefix(name, "step"):
			lessons = append(lessons, name)
		default:
			manual = append(manual, name)
		}
	}
	add := func(part string, names []string) {
		for _, name := range names {
			if _, ok := b.sources[name]; !ok {
				continue
			}
			c := &chapter{name: name, part: part}
			if path.Base(name) == "README.md" {
				for _, exercise := range b.asLinkedFrom(name, exercises[path.Dir(name)]) {
					c.exercises = append(c.exercises, &chapter{name: exercise})
				}
			}
			contents, part = append(contents, c), ""
		}
	}
	add("", []string{"README.md", "COURSE.md"})
	add("Lessons", b.asLinkedFrom("COURSE.md", lessons))
	add("Manual", b.asLinkedFrom("README.md", manual))
	return contents
}

// asLinkedFrom sorts names by where a file first links to them. A table of links counts before its prose.
func (b *book) asLinkedFrom(from string, names []string) []string {
	var rows, prose []string
	for line := range strings.Lines(string(b.sources[from])) {
		for _, match := range markdownLink.FindAllStringSubmatch(line, -1) {
			if name := b.resolve(from, match[1]); strings.HasPrefix(line, "| [") {
				rows = append(rows, name)
			} else {
				prose = append(prose, name)
			}
		}
	}
	order := slices.Concat(rows, prose, names)
	slices.SortFunc(names, func(x, y string) int { return slices.Index(order, x) - slices.Index(order, y) })
	return names
}

func inOrder(contents []*chapter) (all []*chapter) {
	for _, c := range contents {
		all = append(append(all, c), c.exercises...)
	}
	return all
}

func (b *book) title(name string) string {
	if match := firstHeading.FindSubmatch(b.sources[name]); match != nil {
		return strings.TrimSpace(strings.ReplaceAll(string(match[1]), "`", ""))
	}
	return name
}

// An item is a chapter as one page shows it.
type item struct {
	Part, Title, Href string
	Current           bool
	Exercises         []item
}

// navigate gives a page its table of contents, with the exercises of its own lesson unfolded, and its neighbours.
func (b *book) navigate(p *page, name string) {
	show := func(c *chapter) *item {
		return &item{Part: c.part, Title: b.title(c.name), Href: b.href(p.Root, c.name), Current: c.name == name}
	}
	isThis := func(c *chapter) bool { return c.name == name }
	for _, c := range b.contents {
		entry := show(c)
		if isThis(c) || slices.ContainsFunc(c.exercises, isThis) {
			for _, exercise := range c.exercises {
				entry.Exercises = append(entry.Exercises, *show(exercise))
			}
		}
		p.Contents = append(p.Contents, *entry)
	}
	all := inOrder(b.contents)
	at := slices.IndexFunc(all, isThis)
	if at > 0 {
		p.Previous = show(all[at-1])
	}
	if at >= 0 && at+1 < len(all) {
		p.Next = show(all[at+1])
	}
}
