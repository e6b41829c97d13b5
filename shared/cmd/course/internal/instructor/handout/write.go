package handout

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/instructor/backup"
)

// manifest lists a handout's files, so that an update can tell those that the course has dropped from the student's own.
const manifest = catalog.Manifest

// released stands in for the manifest in the handouts of the first release, which have none.
//
//go:embed released.txt
var released []byte

func listOf(files map[string][]byte) []byte {
	return []byte(strings.Join(slices.Sorted(maps.Keys(files)), "\n") + "\n")
}

// Create writes a student's copy to a directory that is new or empty.
func Create(c *catalog.Course, dir string) error {
	if existing, err := os.ReadDir(dir); len(existing) > 0 {
		return fmt.Errorf("%s is not empty", dir)
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	files, err := Files(c)
	if err != nil {
		return err
	}
	files[manifest] = listOf(files)
	if err = catalog.Write(dir, files); err != nil {
		for name := range files { // half a handout would only block the next attempt
			top, _, _ := strings.Cut(name, "/")
			os.RemoveAll(filepath.Join(dir, top))
		}
	}
	return err
}

// Update brings the student's copy in out up to date, through last or through what it already has if that is more,
// and returns which. It leaves alone the exercises' source and the student's own files. After an error it can be run again.
func Update(whole *catalog.Course, last catalog.Step, out *backup.Dir) (catalog.Step, error) {
	theirs, err := openCopy(whole, out.Path)
	if err != nil {
		return last, err
	}
	c := whole.Through(last)
	for _, s := range whole.Steps[len(c.Steps):] {
		if slices.Contains(theirs.Steps, s) { // left as it is, it might not compile any more
			c = whole.Through(s)
		}
	}
	files, err := Files(c)
	if err != nil {
		return last, err
	}
	if ours, renamed := c.Module(), theirs.Module(); renamed != ours && renamed != "" { // their source imports it so
		module := regexp.MustCompile(`(?m)(^module |^tool |")` + regexp.QuoteMeta(ours) + `(/|$)`)
		for name, data := range files {
			if name == "go.mod" || path.Ext(name) == ".go" {
				files[name] = module.ReplaceAll(data, []byte("${1}"+renamed+"${2}"))
			}
		}
	}
	return c.Steps[len(c.Steps)-1], apply(out, theirs.Files, files)
}

// openCopy makes sure that dir is the top of a student's copy.
func openCopy(whole *catalog.Course, dir string) (*catalog.Course, error) {
	info, _ := os.Stat(dir)
	isDir := func(c *catalog.Course) bool {
		root, err := os.Stat(c.Root)
		return err == nil && os.SameFile(info, root)
	}
	theirs, err := catalog.Find(dir)
	if err != nil || !isDir(theirs) {
		return nil, fmt.Errorf("%s is not the top of a copy of the course; without -update, handout makes a new one", dir)
	}
	if isDir(whole) {
		return nil, fmt.Errorf("%s is the copy that you are in; run this in the newer copy, and name the older", dir)
	}
	hidden, _ := fs.Glob(theirs.Files, "step*/exercises/*/*_hidden_test.go")
	if _, err := fs.Stat(theirs.Files, manifest); err != nil && hidden != nil {
		return nil, fmt.Errorf("%s is an instructor's copy: it has %s", dir, hidden[0])
	}
	return theirs, nil
}

var exerciseDir = regexp.MustCompile(`^.*?/exercises/[^/]+`)

func apply(out *backup.Dir, theirs fs.FS, files map[string][]byte) error {
	list, err := fs.ReadFile(theirs, manifest)
	if err != nil {
		list = released
	}
	earlier := strings.Split(string(bytes.ReplaceAll(list, []byte("\r"), nil)), "\n")
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool {
		return catalog.IsExerciseSource(name) && !wanted(theirs, name, slices.Contains(earlier, name))
	})
	for _, name := range names {
		if err := out.Write(name, files[name]); err != nil {
			return err
		}
	}
	for _, name := range earlier {
		_, current := files[name]
		exercise := exerciseDir.FindString(name)
		_, taught := files[exercise+"/README.md"] // one that was dropped stays whole, since its source must
		if current || !fs.ValidPath(name) || catalog.IsExerciseSource(name) || exercise != "" && !taught {
			continue
		}
		if err := out.Remove(name); err != nil {
			return err
		}
	}
	return out.Write(manifest, listOf(files))
}

// wanted reports whether a copy should get a stub. One that the student had, and has replaced by
// files with other names, would clash with them.
func wanted(theirs fs.FS, name string, hadIt bool) bool {
	if _, err := fs.Lstat(theirs, name); !errors.Is(err, fs.ErrNotExist) {
		return false
	}
	beside, _ := fs.Glob(theirs, path.Dir(name)+"/*.go")
	return !hadIt || !slices.ContainsFunc(beside, catalog.IsSource)
}

// Workflow shows the points on GitHub. It is in no manifest, so updates leave it as it is edited.
//
//go:embed points.yml
var Workflow []byte
