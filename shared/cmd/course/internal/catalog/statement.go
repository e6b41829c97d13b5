package catalog

import (
	"fmt"
	"io/fs"
	"regexp"
	"strconv"
	"strings"
)

// A Statement is what an exercise's README.md tells the tool.
type Statement struct {
	Title  string
	Points int
	Hints  []Hint // from a nudge to the plan
}

// A Hint is one stage of help.
type Hint struct {
	Label string // such as "a nudge", if it has one
	Text  string // Markdown
}

var statement = regexp.MustCompile(`(?s)^\x{feff}?# ([^\n]+)\n+(\d+) points?\b.*\n## Hint\n(.*?)(\n## |$)`)

func (e *Exercise) readStatement(files fs.FS) error {
	text, err := fs.ReadFile(files, e.Dir+"/README.md")
	if err != nil {
		return err
	}
	parts := statement.FindStringSubmatch(strings.ReplaceAll(string(text), "\r\n", "\n"))
	if parts == nil {
		return fmt.Errorf(`%s/README.md must start with "# TITLE" and "N points", and have a section "## Hint"`, e.Dir)
	}
	e.Title, e.Hints = parts[1], hintsIn(parts[3])
	e.Points, err = strconv.Atoi(parts[2])
	return err
}

var foldedHint = regexp.MustCompile(`(?ms)^<details>\s*<summary>Hint\b *\d*:? *([^\n]*?)</summary>(.*?)^</details>`)

// hintsIn reads the section "## Hint". If nothing in it is folded, all of it is one hint.
func hintsIn(section string) (hints []Hint) {
	// A hint may start with indented code.
	trim := func(text string) string { return strings.TrimLeft(strings.TrimRight(text, " \t\n"), "\n") }
	for _, parts := range foldedHint.FindAllStringSubmatch(section, -1) {
		hints = append(hints, Hint{parts[1], trim(parts[2])})
	}
	if hints == nil && trim(section) != "" {
		return []Hint{{Text: trim(section)}}
	}
	return hints
}
