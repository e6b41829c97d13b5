package site

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

// inventory lists what was written, so that the next site can remove just that.
const inventory = ".site-files"

// A Target is a directory that a site may be written to.
type Target struct {
	dir string
	old []string // the files of the site that is there
}

// Open accepts a directory that is new, holds only dotfiles such as .git, or holds an earlier site.
func Open(dir string) (*Target, error) {
	if list, err := fs.ReadFile(os.DirFS(dir), inventory); err == nil {
		return &Target{dir, strings.Split(strings.TrimSpace(string(list)), "\n")}, nil
	}
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), ".") {
			return nil, fmt.Errorf("%s is not empty, and holds no earlier site", dir)
		}
	}
	return &Target{dir: dir}, nil
}

// Replace writes files in place of the earlier site, which may have had later
// lessons. It leaves whatever else is in the directory.
func (t *Target) Replace(files map[string][]byte) error {
	if err := os.MkdirAll(t.dir, 0o777); err != nil {
		return err
	}
	root, err := os.OpenRoot(t.dir)
	if err != nil {
		return err
	}
	defer root.Close()
	for _, name := range t.old {
		if _, kept := files[name]; kept || name == "" {
			continue
		}
		if err := root.Remove(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		for dir := path.Dir(name); dir != "." && root.Remove(dir) == nil; { // fails unless it is empty
			dir = path.Dir(dir)
		}
	}
	// The list goes first, so that half a site does not block the next attempt.
	list := strings.Join(slices.Sorted(maps.Keys(files)), "\n") + "\n"
	if err := root.WriteFile(inventory, []byte(list), 0o666); err != nil {
		return err
	}
	return catalog.Write(t.dir, files)
}
