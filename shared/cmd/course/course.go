package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A course is a copy of the repository. All that the tool knows of it comes from its files.
type course struct {
	root  string
	files fs.FS
	steps []step // in order
}

type step struct {
	number int
	dir    string
}

var stepDir = regexp.MustCompile(`^step(\d+)-[\w-]+$`)

func stepsIn(dir string) (steps []step) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if match := stepDir.FindStringSubmatch(entry.Name()); match != nil && entry.IsDir() {
			number, _ := strconv.Atoi(match[1])
			steps = append(steps, step{number, entry.Name()})
		}
	}
	slices.SortFunc(steps, func(a, b step) int { return cmp.Compare(a.number, b.number) })
	return steps
}

// findCourse looks in dir and then above it.
func findCourse(dir string) (*course, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	for ; ; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil && stepsIn(dir) != nil {
			return &course{dir, os.DirFS(dir), stepsIn(dir)}, nil
		}
		if dir == filepath.Dir(dir) {
			return nil, errors.New("run this inside a copy of the course")
		}
	}
}

// step finds a step by its number or its directory.
func (c *course) step(name string) (step, error) {
	var numbers []string
	for _, s := range c.steps {
		if numbers = append(numbers, strconv.Itoa(s.number)); name == strconv.Itoa(s.number) || filepath.Clean(name) == s.dir {
			return s, nil
		}
	}
	return step{}, usage("there is no step %q; the steps are %s", name, strings.Join(numbers, ", "))
}

func (c *course) dropAfter(last step) { c.steps = c.steps[:slices.Index(c.steps, last)+1] }

// contents lists the files of the course, with slashes. It names what belongs
// at the top: an instructor's copy may also hold submissions and grades.
func (c *course) contents() (names []string, err error) {
	tops := []string{"go.mod", "go.sum", "README.md", "COURSE.md", "LICENSE", ".gitignore", ".gitattributes", "docs", "shared", "wasm"}
	for _, s := range c.steps {
		tops = append(tops, s.dir)
	}
	for _, top := range tops {
		err := fs.WalkDir(c.files, top, func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
			case name == top || !leftover.MatchString(entry.Name()):
				if !entry.IsDir() {
					names = append(names, name)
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
	return names, nil
}

// leftover matches what editors and tools leave behind, which may hold a solution.
var leftover = regexp.MustCompile(`^[.#]|(~|\.(bak|orig|rej|test|prof|exe))$`)

// goCommand prepares to run the go command in the course.
func (c *course) goCommand(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = c.root
	cmd.Env = append(cmd.Environ(), "GOWORK=off")
	return cmd
}

// build compiles steps into dir, each under the name of its directory.
func (c *course) build(ctx context.Context, dir string, steps []step) error {
	args := []string{"build", "-buildvcs=false", "-o", dir + string(filepath.Separator)}
	for _, s := range steps {
		args = append(args, "./"+s.dir)
	}
	if out, err := c.goCommand(ctx, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, out)
	}
	return nil
}

// writeFiles creates files under dir, by their names with slashes.
func writeFiles(dir string, files map[string][]byte) error {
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
