package catalog

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A Step is a command with a lesson: a numbered step, or a stage inside one.
type Step struct {
	Number int    // a stage has that of the step it is in
	Dir    string // with slashes, such as step8-toplevel/capstone
}

// IsStage reports whether s lies inside a numbered step.
func (s Step) IsStage() bool { return strings.Contains(s.Dir, "/") }

// Name is what the command line calls s: a step's number, or a stage's base name.
func (s Step) Name() string {
	if s.IsStage() {
		return path.Base(s.Dir)
	}
	return strconv.Itoa(s.Number)
}

// A NameError says that the course has nothing of some name.
type NameError struct{ error }

// Step finds a step or a stage by its name or its directory.
func (c *Course) Step(name string) (Step, error) {
	var names []string
	for _, s := range c.Steps {
		if names = append(names, s.Name()); name == s.Name() || path.Clean(filepath.ToSlash(name)) == s.Dir {
			return s, nil
		}
	}
	return Step{}, NameError{fmt.Errorf("there is no step %q; the steps are %s", name, strings.Join(names, ", "))}
}

// Through returns the course without what comes after last. A numbered step comes whole, with its stages.
func (c *Course) Through(last Step) *Course {
	end := slices.Index(c.Steps, last) + 1
	for !last.IsStage() && end < len(c.Steps) && c.Steps[end].IsStage() {
		end++
	}
	shorter := &Course{c.Root, c.Files, c.Steps[:end], slices.Clone(c.withheld)}
	for _, s := range c.Steps[end:] {
		shorter.withheld = append(shorter.withheld, s.Dir)
	}
	return shorter
}
