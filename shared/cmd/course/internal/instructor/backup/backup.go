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
	root   *os.Root
	folder string // "" until something is saved
}

// Open opens a directory, which it makes if need be. The caller must close it.
func Open(dir string) (*Dir, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(dir)
	return &Dir{root: root}, err
}

// Name is the directory's path.
func (d *Dir) Name() string { return d.root.Name() }

// Close releases the directory.
func (d *Dir) Close() { d.root.Close() }

// Saved is where the replaced files are, or "" if there are none.
func (d *Dir) Saved() string {
	if d.folder == "" {
		return ""
	}
	return filepath.Join(d.root.Name(), d.folder)
}

// An Outcome is what [Dir.Write] had to do.
type Outcome int

// The outcomes.
const (
	Unchanged Outcome = iota
	Added
	Replaced
)

// Write gives a file, named with slashes, its contents.
func (d *Dir) Write(name string, data []byte) (Outcome, error) {
	if old, err := d.root.ReadFile(name); err == nil && bytes.Equal(old, data) {
		return Unchanged, nil
	}
	outcome := Added
	if existed, err := d.Remove(name); err != nil {
		return Unchanged, err
	} else if existed {
		outcome = Replaced
	}
	if err := d.root.MkdirAll(path.Dir(name), 0o777); err != nil {
		return Unchanged, err
	}
	return outcome, d.root.WriteFile(name, data, 0o666)
}

// Remove takes a file away, if it is there.
func (d *Dir) Remove(name string) (existed bool, err error) {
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
	err = d.root.Rename(name, saved)
	for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
		if info, _ := d.root.Lstat(dir); info != nil && info.IsDir() {
			d.root.Remove(dir) // if that was its last file
		}
	}
	return true, err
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
