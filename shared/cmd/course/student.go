package main

import (
	"fmt"
	"io"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/student/progress"
)

// This file has what the students' commands share.

// rawStdout is standard output itself, which may be a terminal.
func (t *tool) rawStdout() io.Writer { return t.stdout.(*checkedWriter).Writer }

func (t *tool) screen() display.Screen { return display.ScreenOf(t.rawStdout()) }

func (t *tool) print(lines []string) { fmt.Fprintln(t.stdout, strings.Join(lines, "\n")) }

// exercise finds the one exercise that a name stands for, and the shortest name that it has to itself.
func (t *tool) exercise(name string) (*catalog.Exercise, string, error) {
	found, err := t.course.Select(name)
	if err != nil {
		return nil, "", err
	}
	if len(found) != 1 {
		var ids []string
		for _, e := range found {
			ids = append(ids, "\n  "+e.ID())
		}
		return nil, "", usage("%s takes one exercise, and %q stands for %d%s", t.flags.Name(), name, len(found), strings.Join(ids, ""))
	}
	return found[0], progress.ShortName(t.course, found[0]), nil
}
