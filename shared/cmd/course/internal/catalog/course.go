// Package catalog knows what a copy of the course holds: its steps, its exercises and its files.
package catalog

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"go/build"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"

	"example.com/vareffect/shared/internal/stages"
)

// A Course is a copy of the repository. All that the tool knows of it comes from its files.
type Course struct {
	Root     string
	Files    fs.FS
	Steps    []Step   // in order, each step followed by its stages
	withheld []string // the directories of the stages that [Course.Through] left out
}

// Manifest is the file that lists a handout's files. An instructor's copy has none.
const Manifest = ".handout"

// Find looks for a course in dir and then above it.
func Find(dir string) (*Course, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	for ; ; dir = filepath.Dir(dir) {
		c := &Course{Root: dir, Files: os.DirFS(dir)}
		for _, step := range stages.In(c.Files) {
			c.Steps = append(c.Steps, Step{stages.Number(step), step})
		}
		if _, err := fs.Stat(c.Files, "go.mod"); err == nil && c.Steps != nil {
			return c, nil
		}
		if dir == filepath.Dir(dir) {
			return nil, errors.New("run this inside a copy of the course")
		}
	}
}

var moduleLine = regexp.MustCompile(`(?m)^\s*module\s+"?([^\s"]+)`)

// Module is the path that the imports of the course's own packages start with.
func (c *Course) Module() string {
	text, _ := fs.ReadFile(c.Files, "go.mod")
	if match := moduleLine.FindSubmatch(text); match != nil {
		return string(match[1])
	}
	return ""
}

// Read returns the files of the course, by names with slashes. It names what belongs
// at the top: an instructor's copy may also hold submissions and grades.
func (c *Course) Read() (map[string][]byte, error) {
	files := map[string][]byte{}
	tops := []string{"go.mod", "go.sum", "README.md", "COURSE.md", "LICENSE", ".gitignore", ".gitattributes", "docs", "shared", "wasm"}
	for _, s := range c.Steps {
		if !s.IsStage() {
			tops = append(tops, s.Dir)
		}
	}
	for _, top := range tops {
		err := fs.WalkDir(c.Files, top, func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
			case name == top || !IsLeftover(entry.Name()) && !slices.Contains(c.withheld, name):
				if !entry.IsDir() {
					files[name], err = fs.ReadFile(c.Files, name)
				}
			case entry.IsDir():
				return fs.SkipDir
			}
			return err
		})
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	return files, nil
}

var leftover = regexp.MustCompile(`^[.#]|(~|\.(bak|orig|rej|test|prof|exe))$`)

// IsLeftover reports whether a base name is of what editors and tools leave behind, which may hold a solution.
func IsLeftover(base string) bool { return leftover.MatchString(base) }

// Go prepares to run the go command in the course, for this machine. The user's GOFLAGS
// could change a grade; an empty value would not override those that "go env -w" stored.
func (c *Course) Go(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = c.Root
	cmd.Env = append(cmd.Environ(), "GOWORK=off", "GOFLAGS=-buildvcs=false", "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH)
	return cmd
}

// Overlay writes files to a new directory in scratch, and returns the flag that has
// the go command see them in the course. It sees none where a file is nil.
func Overlay(scratch string, files map[string][]byte) (flag string, err error) {
	dir := filepath.Join(scratch, rand.Text())
	replace, written := map[string]string{}, map[string][]byte{}
	for name, text := range files {
		if replace[name] = ""; text != nil {
			replace[name], written[name] = filepath.Join(dir, name), text
		}
	}
	written["overlay.json"], _ = json.Marshal(map[string]any{"Replace": replace}) // strings always marshal
	return "-overlay=" + filepath.Join(dir, "overlay.json"), Write(dir, written)
}

// Builds reports whether the go command takes a file on some machine, or leaves it out by its name or its constraints.
func Builds(machine build.Context, base string, text []byte) bool {
	machine.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(text)), nil }
	match, err := machine.MatchFile("", base)
	return match || err != nil
}

// Write creates files under dir, by their names with slashes.
func Write(dir string, files map[string][]byte) error {
	for name, data := range files {
		name = filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(name, data, 0o666); err != nil {
			return err
		}
	}
	return nil
}
