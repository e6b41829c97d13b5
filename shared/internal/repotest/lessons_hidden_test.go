package repotest

import (
	"encoding/xml"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

var (
	image = regexp.MustCompile(`!\[([^\]]*)\]\(([^)]*)\)`)
	fold  = regexp.MustCompile(`(?s)<details>\s*<summary>[^\n]+</summary>\n\n.+?\n\n</details>`)
)

// lessons maps each page of the steps that is no exercise's to its stage.
func lessons(t *testing.T) map[string]string {
	found, dirs := map[string]string{}, stages(t)
	for _, stage := range dirs {
		found[stage+"/README.md"] = stage
	}
	for _, name := range files(t, ".md") {
		if rank(name) > 0 && !strings.Contains(name, "/exercises/") {
			found[name] = stageOf(name, dirs)
		}
	}
	return found
}

// stageOf returns the innermost of the stages that holds a file, or "." if none does.
func stageOf(name string, stages []string) string {
	for name != "." && !slices.Contains(stages, name) {
		name = path.Dir(name)
	}
	return name
}

// Every lesson has its place in the book, and those that lead to exercises have one shape.
func TestLessons(t *testing.T) {
	syllabus := targets("COURSE.md", read(t, "COURSE.md"))
	for name, stage := range lessons(t) {
		if !assert.True(t, exists(name), "%s has no lesson", stage) {
			continue
		}
		first := stage + "/README.md"
		follows := path.Base(name) != "README.md" && slices.Contains(targets(first, read(t, first)), name)
		assert.True(t, follows || slices.Contains(syllabus, name), "COURSE.md should link to %s", name)
		if !exists(stage + "/exercises") {
			continue
		}
		page := read(t, name)
		assert.True(t, strings.HasPrefix(page, "# "), "%s should start with its title", name)
		assert.Subset(t, anchors(page), []string{"predict", "run", "the-usual-names"}, name)
		assert.True(t, image.MatchString(prose(page)), "%s should have a picture", name)
		assert.True(t, strings.HasSuffix(page, "</details>\n"), "%s should end with folded answers", name)
	}
}

func TestEveryExerciseIsInALesson(t *testing.T) {
	linked := map[string][]string{} // by stage
	for name, stage := range lessons(t) {
		linked[stage] = append(linked[stage], targets(name, read(t, name))...)
	}
	for _, name := range files(t, ".md") {
		if stage, _, ok := strings.Cut(name, "/exercises/"); ok {
			assert.True(t, slices.Contains(linked[stage], name), "a lesson of %s should link to %s", stage, name)
		}
	}
}

// markupFault says what would go unchecked in a page, or come out wrong.
func markupFault(page string) string {
	text := regexp.MustCompile(`(?m)^    .*`).ReplaceAllString(prose(page), "") // indented code is no markup
	switch {
	case regexp.MustCompile("(?m)^[ >]*```(go|let|console)$").MatchString(fenced.ReplaceAllString(page, "")):
		return "a fence that is indented or unclosed escapes the tests of excerpts and transcripts"
	case strings.Contains(page, "```mermaid"):
		return "the book runs no diagram script: draw an SVG"
	case strings.Contains(fold.ReplaceAllString(text, ""), "details>"), len(fold.FindAllString(text, -1)) != strings.Count(text, "<details>"):
		return "a fold needs a one-line summary, and blank lines around its Markdown"
	}
	for _, match := range image.FindAllStringSubmatch(text, -1) {
		if len(strings.Fields(match[1])) < 5 {
			return "the alt text of " + match[2] + " should say what it shows"
		}
	}
	return ""
}

// pictureFault says why an SVG would not show alike on every page.
func pictureFault(svg string) string {
	var picture struct {
		XMLName xml.Name `xml:"http://www.w3.org/2000/svg svg"`
		ViewBox string   `xml:"viewBox,attr"`
		Title   string   `xml:"title"`
		Rects   []struct {
			Fill string `xml:"fill,attr"`
		} `xml:"rect"`
	}
	switch err := xml.Unmarshal([]byte(svg), &picture); {
	case err != nil:
		return err.Error()
	case picture.ViewBox == "" || picture.Title == "":
		return "it needs a viewBox, to fit a narrow screen, and a title"
	case len(picture.Rects) == 0 || slices.Contains([]string{"", "none", "transparent"}, picture.Rects[0].Fill):
		return "its first rect should have a fill, as a background for light and dark pages"
	case regexp.MustCompile(`prefers-color-scheme|<script|href="[^#]|@import`).MatchString(svg):
		return "it should depend on no theme, script or other file"
	}
	return ""
}

func TestMarkupAndPictures(t *testing.T) {
	shown := map[string]bool{}
	for _, name := range files(t, ".md") {
		page := read(t, name)
		assert.Empty(t, markupFault(page), name)
		for _, match := range image.FindAllStringSubmatch(prose(page), -1) {
			shown[path.Join(path.Dir(name), match[2])] = true
		}
	}
	for _, name := range files(t, ".svg") {
		if !strings.HasPrefix(name, "shared/") { // the tools' own icons are no pictures
			assert.True(t, shown[name], "no page shows %s", name)
			assert.Empty(t, pictureFault(read(t, name)), name)
		}
	}
}

func TestFaultsAreFound(t *testing.T) {
	const folded = "<details>\n<summary>Why?</summary>\n\nSo.\n\n```go\nx\n```\n\n</details>\n"
	assert.Empty(t, markupFault(folded))
	assert.Empty(t, markupFault("Write:\n\n    <details>\n"))
	assert.True(t, fenced.MatchString(folded), "a block in a fold is checked like any other")
	for _, page := range []string{
		strings.ReplaceAll(folded, "```", "  ```"),
		strings.Replace(folded, "```go", "```mermaid", 1),
		strings.Replace(folded, "\n\nSo", "\nSo", 1),
		strings.Replace(folded, "</details>", "", 1) + folded,
		"![A tree](tree.svg)",
	} {
		assert.NotEmpty(t, markupFault(page), page)
	}

	const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><title>A</title><rect fill="white"/></svg>`
	assert.Empty(t, pictureFault(svg))
	for old, broken := range map[string]string{"</svg>": "", "xmlns": "id", "viewBox": "id", ">A<": "><", "white": "none", "<title>": "<script/><title>"} {
		assert.NotEmpty(t, pictureFault(strings.Replace(svg, old, broken, 1)), old)
	}
}
