package main

import (
	"example.com/vareffect/shared/cmd/course/internal/changes"
)

func init() {
	register(command{
		name: "diff", audience: students, run: (*tool).diff,
		arguments: "A B",
		summary:   "what step B adds to step A",
	})
}

// diff shows what one step adds to another.
func (t *tool) diff(args []string) error {
	names, err := t.operands(args, 2, 2, "two step numbers")
	if err != nil {
		return err
	}
	a, err := t.course.Step(names[0])
	if err != nil {
		return err
	}
	b, err := t.course.Step(names[1])
	if err != nil {
		return err
	}
	return changes.Print(t.stdout, t.course, a, b)
}
