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
	var firsts, manual []string
	further, exercises := map[string][]string{}, map[string][]string{} // by their step's README.md
	for _, name := range slices.Sorted(maps.Keys(b.sources)) {
		step, _, isExercise := strings.Cut(name, "/exercises/")
		first := path.Dir(name) + "/README.md"
		switch {
		case path.Ext(name) != ".md" || path.Dir(name) == "." || strings.Contains(name, "/testdata/"):
		case isExercise:
			exercises[step+"/README.md"] = append(exercises[step+"/README.md"], name)
		case !strings.HasPrefix(name, "step"):
			manual = append(manual, name)
		case name == first || b.sources[first] == nil:
			firsts = append(firsts, name)
		default:
			further[first] = append(further[first], name)
		}
	}
	add := func(part string, names []string) {
		for _, name := range names {
			if _, ok := b.sources[name]; ok {
				lessons := append([]string{name}, inOrderOf(further[name], b.links("COURSE.md"), b.links(name))...)
				chapters := b.withExercises(lessons, exercises[name])
				chapters[0].part, part = part, ""
				contents = append(contents, chapters...)
			}
		}
	}
	var steps []string
	for _, s := range b.steps {
		steps = append(steps, s.Dir+"/README.md")
	}
	add("", []string{"README.md", "COURSE.md"})
	add("Lessons", inOrderOf(firsts, b.links("COURSE.md"), steps))
	add("Manual", inOrderOf(manual, b.links("README.md")))
	return contents
}

// withExercises puts each of a step's exercises under the lesson whose table has it, or else under the last.
func (b *book) withExercises(lessons, exercises []string) (chapters []*chapter) {
	for i, name := range lessons {
		c := &chapter{name: name}
		rows, prose := b.linksByKind(name)
		exercises = slices.DeleteFunc(inOrderOf(exercises, rows, prose), func(exercise string) bool {
			here := i == len(lessons)-1 || slices.Contains(rows, exercise)
			if here {
				c.exercises = append(c.exercises, &chapter{name: exercise})
			}
			return here
		})
		chapters = append(chapters, c)
	}
	return chapters
}

// links lists what a file links to. A table of links counts before its prose.
func (b *book) links(from string) []string {
	rows, prose := b.linksByKind(from)
	return append(rows, prose...)
}

func (b *book) linksByKind(from string) (rows, prose []string) {
	for line := range strings.Lines(string(b.sources[from])) {
		for _, match := range markdownLink.FindAllStringSubmatch(line, -1) {
			if name := b.resolve(from, match[1]); strings.HasPrefix(line, "| [") {
				rows = append(rows, name)
			} else {
				prose = append(prose, name)
			}
		}
	}
	return rows, prose
}

// inOrderOf sorts names by where they first stand in the lists.
func inOrderOf(names []string, lists ...[]string) []string {
	order := append(slices.Concat(lists...), names...)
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
	Part, Title, Href   string
	Current             bool
	Sections, Exercises []item
}

// navigate gives a page its table of contents, with its own sections and its lesson's exercises unfolded, and its neighbours.
func (b *book) navigate(p *page, name string) {
	show := func(c *chapter) *item {
		entry := &item{Part: c.part, Title: b.title(c.name), Href: b.href(p.Root, c.name), Current: c.name == name}
		if entry.Current {
			entry.Sections = p.Sections
		}
		return entry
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
