package main

import (
	"cmp"

	"example.com/vareffect/shared/cmd/course/internal/student/changes"
)

func init() {
	register(command{
		name: "diff", audience: students, run: (*tool).diff,
		arguments: "[-code] A B",
		summary:   "what step B adds to step A",
		details: `
Shows on one page what step B adds to step A, redefines and no longer has, and
then the scripts whose timing changed. A and B are steps or stages, such as 3 or capstone.

  -code  all the code that B adds, with each redefinition beside what it replaces`,
	})
}

// diff shows what one step adds to another.
func (t *tool) diff(args []string) error {
	code := t.flags.Bool("code", false, "")
	names, err := t.operands(args, 2, 2, "two steps")
	if err != nil {
		return err
	}
	a, errA := t.course.Step(names[0])
	b, errB := t.course.Step(names[1])
	if err := cmp.Or(errA, errB); err != nil {
		return err
	}
	d, err := changes.Between(t.ctx, t.course, a, b)
	if err != nil {
		return err
	}
	if *code {
		t.print(d.Code(t.screen()))
	} else {
		t.print(d.Summary(t.screen()))
	}
	return nil
}
