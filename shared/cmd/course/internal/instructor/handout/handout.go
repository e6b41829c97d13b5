// Package handout makes the copy of the course that students get: no solutions, and only their own tests.
package handout

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// Files returns a student's copy of the course, by names with slashes.
func Files(c *catalog.Course) (map[string][]byte, error) {
	if _, err := c.Exercises(); err != nil {
		return nil, err
	}
	files, err := c.Read()
	if err != nil {
		return nil, err
	}
	keepStudentsTests(c, files)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		switch inExercise := strings.Contains(name, "/exercises/"); {
		case inExercise && path.Ext(name) == ".go":
			if files[name], _, err = Stub(name, files[name]); err != nil {
				return nil, err
			}
		case inExercise && marker.Match(files[name]):
			return nil, fmt.Errorf("%s holds a solution, but is not a Go file", name)
		}
	}
	unlinkMissing(c, files)
	fitCommands(c, files)
	files["README.md"] = append([]byte(welcome(c)), oldBanner.ReplaceAll(files["README.md"], nil)...)
	return files, nil
}

// welcome is the banner at the top of a handout's README.md. Its commands work there, however short the handout.
func welcome(c *catalog.Course) string {
	return fmt.Sprintf("> This is a student's copy, with the steps up to %s and no solutions.\n"+
		"> Run the first step, and see which exercise is next:\n>\n> ```sh\n> go run ./%s -e \"1 + 2\"\n> go tool course progress\n> ```\n>\n"+
		"> Then start on [its lesson](%[2]s/README.md). `go test ./...` fails on each unsolved exercise, and gives its points.\n\n",
		c.Steps[len(c.Steps)-1].Dir, c.Steps[0].Dir)
}

// oldBanner matches the banner that is already there when a handout is made from a handout.
var oldBanner = regexp.MustCompile(`\A> This is a student's copy.*\n(>.*\n)*\r?\n`)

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
