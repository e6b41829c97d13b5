// Package backup changes the files of a directory that somebody may have worked in, and loses none.
package backup

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// A Dir moves each file that it replaces or removes to a new numbered folder under .replaced,
// which git, the go command and grading all ignore. It follows no link out of the directory.
type Dir struct {
	Path                     string
	Added, Replaced, Removed int

	root   *os.Root
	folder string // "" until something is saved
}

// Open opens a directory, which the caller must close.
func Open(dir string) (*Dir, error) {
	root, err := os.OpenRoot(dir)
	return &Dir{Path: dir, root: root}, err
}

// Close releases the directory.
func (d *Dir) Close() { d.root.Close() }

// Saved is where the replaced files are, or "" if there are none.
func (d *Dir) Saved() string {
	if d.folder == "" {
		return ""
	}
	return filepath.Join(d.Path, d.folder)
}

// Write gives a file, named with slashes, its contents.
func (d *Dir) Write(name string, data []byte) error {
	if old, err := d.root.ReadFile(name); err == nil && bytes.Equal(old, data) {
		return nil
	}
	if existed, err := d.putAway(name); err != nil {
		return err
	} else if existed {
		d.Replaced++
	} else {
		d.Added++
	}
	if err := d.root.MkdirAll(path.Dir(name), 0o777); err != nil {
		return err
	}
	return d.root.WriteFile(name, data, 0o666)
}

// Remove takes a file away, if it is there, and the directories that it leaves empty.
func (d *Dir) Remove(name string) error {
	existed, err := d.putAway(name)
	if existed {
		d.Removed++
	}
	for dir := path.Dir(name); existed && dir != "."; dir = path.Dir(dir) {
		if info, _ := d.root.Lstat(dir); info != nil && info.IsDir() {
			d.root.Remove(dir)
		}
	}
	return err
}

func (d *Dir) putAway(name string) (existed bool, err error) {
	if _, err := d.root.Lstat(name); errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if err := d.start(); err != nil {
		return false, err
	}
	saved := path.Join(d.folder, name)
	if err := d.root.MkdirAll(path.Dir(saved), 0o777); err != nil {
		return false, err
	}
	return true, d.root.Rename(name, saved)
}

func (d *Dir) start() error {
	if d.folder != "" {
		return nil
	}
	if err := d.root.MkdirAll(".replaced", 0o777); err != nil {
		return err
	}
	for n := 1; d.folder == ""; n++ {
		folder := fmt.Sprint(".replaced/", n)
		if err := d.root.Mkdir(folder, 0o777); err == nil {
			d.folder = folder
		} else if !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	return d.root.WriteFile(".replaced/.gitignore", []byte("*\n"), 0o666)
}
