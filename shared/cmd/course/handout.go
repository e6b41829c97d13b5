package main

import (
	"cmp"
	"fmt"

	"example.com/vareffect/shared/cmd/course/internal/instructor/backup"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/instructor/handout"
)

func init() {
	register(command{
		name: "handout", audience: instructors, run: (*tool).handout,
		arguments: "[-update] [-through N] [-workflow] DIR",
		summary:   "make a copy without solutions and hidden tests",
		details: `
Writes a student's copy, without solutions and hidden tests, to a DIR that is new or empty.

  -through N  stop after step or stage N; otherwise every step is handed out
  -update     bring the copy in DIR up to date. The exercises' source is never touched,
              and any other file that is replaced is first saved under DIR/.replaced
  -workflow   add a workflow for GitHub Actions, which shows the points at each push
`,
	})
}

// handout writes a student's copy, or updates one.
func (t *tool) handout(args []string) error {
	whole := t.course
	through := t.throughFlag()
	update, workflow := t.flags.Bool("update", false, ""), t.flags.Bool("workflow", false, "")
	dirs, err := t.operands(args, 1, 1, "one DIR")
	if err != nil {
		return err
	}
	dir := dirs[0]
	if dir == "" {
		return usage("DIR is an empty string")
	}
	if !*update {
		if err := handout.Create(t.course, dir); err != nil {
			return err
		}
		fmt.Fprintf(t.stdout, "Wrote a student's copy to %s. Go there, and run: go tool course progress\n", display.Cell(dir))
	}
	out, err := backup.Open(dir)
	if err != nil {
		return err
	}
	defer out.Close()
	if *update {
		if *through, err = handout.Update(whole, cmp.Or(*through, whole.Steps[len(whole.Steps)-1]), out); err == nil {
			fmt.Fprintf(t.stdout, "%s is up to date through %s: %d files added, %d replaced, %d removed.\n",
				display.Cell(dir), through.Dir, out.Added, out.Replaced, out.Removed)
		}
	}
	if err == nil && *workflow {
		err = out.Write(".github/workflows/points.yml", handout.Workflow)
	}
	if out.Saved() != "" {
		fmt.Fprintf(t.stdout, "The earlier files are in %s.\n", display.Cell(out.Saved()))
	}
	return err
}
