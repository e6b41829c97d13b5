package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
)

// handout writes a student's copy.
func (t *tool) handout(args []string) error {
	t.throughFlag()
	dirs, err := t.operands(args, 1, 1, "one DIR")
	if err != nil {
		return err
	}
	dir := dirs[0]
	existing, err := os.ReadDir(dir)
	switch {
	case dir == "":
		return usage("DIR is an empty string")
	case len(existing) > 0:
		return fmt.Errorf("%s is not empty", dir)
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	}
	files, err := t.course.studentFiles()
	if err != nil {
		return err
	}
	if err := writeFiles(dir, files); err != nil {
		for name := range files { // half a handout would only block the next attempt
			top, _, _ := strings.Cut(name, "/")
			os.RemoveAll(filepath.Join(dir, top))
		}
		return err
	}
	fmt.Fprintf(t.stdout, "Wrote a student's copy to %s. Go there, and run: go tool course progress\n", escape(dir))
	return nil
}

func (c *course) studentFiles() (map[string][]byte, error) {
	if _, err := c.exercises(); err != nil {
		return nil, err
	}
	names, err := c.contents()
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, name := range names {
		data, err := fs.ReadFile(c.files, name)
		if err != nil {
			return nil, err
		}
		switch inExercise := strings.Contains(name, "/exercises/"); {
		case isHidden(name):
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
	c.unlinkMissing(files)
	files["README.md"] = append([]byte(c.welcome()), files["README.md"]...)
	return files, nil
}

func (c *course) welcome() string {
	return fmt.Sprintf("> This is a student's copy, with the steps up to %s and no solutions. Start with\n"+
		"> [the first lesson](%s/README.md); `go tool course progress` tells you what is next.\n"+
		"> Until you have solved an exercise its tests fail. Commands for any later step will not work here.\n\n",
		c.steps[len(c.steps)-1].dir, c.steps[0].dir)
}

var relativeLink = regexp.MustCompile(`\[([^\[\]]+)\]\(([\w./-]+)(#[\w-]*)?\)`)

// unlinkMissing leaves only the text of the links to what stays behind.
func (c *course) unlinkMissing(files map[string][]byte) {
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
			if _, err := fs.Stat(c.files, target); err == nil && !present[target] {
				return parts[1]
			}
			return link
		})
	}
}
