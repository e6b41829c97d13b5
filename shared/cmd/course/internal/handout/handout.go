// Package handout makes the copy of the course that students get: no solutions and no hidden tests.
package handout

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// Files returns a student's copy of the course, by names with slashes.
func Files(c *catalog.Course) (map[string][]byte, error) {
	if _, err := c.Exercises(); err != nil {
		return nil, err
	}
	names, err := c.Contents()
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, name := range names {
		data, err := fs.ReadFile(c.Files, name)
		if err != nil {
			return nil, err
		}
		switch inExercise := strings.Contains(name, "/exercises/"); {
		case catalog.IsHidden(name):
		case inExercise && path.Ext(name) == ".go":
			text, err := strip(name, string(data))
			if err != nil {
				return nil, err
			}
			files[name] = []byte(text)
		case inExercise && marker.Match(data):
			return nil, fmt.Errorf("%s holds a solution, but is not a Go file", name)
		default:
			files[name] = data
		}
	}
	unlinkMissing(c, files)
	files["README.md"] = append([]byte(welcome(c)), files["README.md"]...)
	return files, nil
}

var relativeLink = regexp.MustCompile(`\[([^\[\]]+)\]\(([\w./-]+)(#[\w-]*)?\)`)

// unlinkMissing leaves only the text of the links to what stays behind.
func unlinkMissing(c *catalog.Course, files map[string][]byte) {
	present := map[string]bool{".": true}
	for name := range files {
		for ; !present[name]; name = path.Dir(name) {
			present[name] = true
		}
	}
	for name, data := range files {
		if path.Ext(name) != ".md" {
			continue
		}
		files[name] = relativeLink.ReplaceAllFunc(data, func(link []byte) []byte {
			parts := relativeLink.FindSubmatch(link)
			target := path.Join(path.Dir(name), string(parts[2]))
			if _, err := fs.Stat(c.Files, target); err == nil && !present[target] {
				return parts[1]
			}
			return link
		})
	}
}
