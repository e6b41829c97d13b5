package main

import (
	"fmt"
	"strconv"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/student/progress"
)

func init() {
	register(command{
		name: "hint", audience: students, run: (*tool).hint,
		arguments: "EXERCISE [N]",
		summary:   "the first hint for an exercise, or the Nth",
	})
}

// hint gives one hint, and says how to get the next.
func (t *tool) hint(args []string) error {
	operands, err := t.operands(args, 1, 2, "an EXERCISE, and perhaps the number of a hint")
	if err != nil {
		return err
	}
	e, name, err := t.exercise(operands[0])
	if err != nil {
		return err
	}
	if e.Hints == nil {
		return fmt.Errorf("%s has no hints", name)
	}
	n := 1
	if len(operands) == 2 {
		if n, err = strconv.Atoi(operands[1]); err != nil || n < 1 || n > len(e.Hints) {
			return usage("there is no hint %q; the last for %s is %d", operands[1], name, len(e.Hints))
		}
	}
	next := "That was the last hint. The lesson is " + e.Step.Dir + "/README.md."
	if n < len(e.Hints) {
		next = fmt.Sprintf("For more: go tool course hint %s %d", name, n+1)
	}
	t.print([]string{progress.Hint(t.screen(), e, n), "", display.Cell(next)})
	return nil
}
