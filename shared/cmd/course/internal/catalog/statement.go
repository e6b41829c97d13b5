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
	Title, Hint string
	Points      int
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
	e.Title, e.Hint = parts[1], strings.TrimSpace(parts[3])
	e.Points, err = strconv.Atoi(parts[2])
	return err
}
