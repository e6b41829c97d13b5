package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/instructor/autograder"
)

func init() {
	register(command{
		name: "autograder", audience: instructors, run: (*tool).autograder,
		arguments: "[-only LIST] FILE.zip",
		summary:   "write an autograder for Gradescope",
		details:   "Writes an autograder for Gradescope. It holds the hidden tests, and no solutions.\n" + selectionHelp,
	})
}

// autograder writes the zip that Gradescope takes.
func (t *tool) autograder(args []string) error {
	selected := t.selectionFlags()
	timeout := t.timeoutFlag()
	names, err := t.operands(args, 1, 1, "one FILE.zip")
	if err != nil {
		return err
	}
	if !strings.EqualFold(filepath.Ext(names[0]), ".zip") {
		return usage("the name of the autograder must end in .zip")
	}
	exercises, err := selected()
	if err != nil {
		return err
	}
	if err := autograder.Write(names[0], t.course, exercises, *timeout); err != nil {
		return err
	}
	points := 0
	for _, e := range exercises {
		points += e.Points
	}
	fmt.Fprintf(t.stdout, "Wrote %s. Upload it to a programming assignment with %d autograder points.\n", display.Cell(names[0]), points)
	return nil
}
