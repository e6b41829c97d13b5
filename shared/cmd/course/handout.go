package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/handout"
)

func init() {
	register(command{
		name: "handout", audience: instructors, run: (*tool).handout,
		arguments: "[-through N] DIR",
		summary:   "make a copy without solutions and hidden tests",
	})
}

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
	files, err := handout.Files(t.course)
	if err != nil {
		return err
	}
	if err := catalog.Write(dir, files); err != nil {
		for name := range files { // half a handout would only block the next attempt
			top, _, _ := strings.Cut(name, "/")
			os.RemoveAll(filepath.Join(dir, top))
		}
		return err
	}
	fmt.Fprintf(t.stdout, "Wrote a student's copy to %s. Go there, and run: go tool course progress\n", display.Escape(dir))
	return nil
}
