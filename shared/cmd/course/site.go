package main

import (
	"fmt"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/site"
)

func init() {
	register(command{
		name: "site", audience: instructors, run: (*tool).site,
		arguments: "[-through N] DIR",
		summary:   "write the book and the playground, for any static host",
	})
}

// site writes the static site.
func (t *tool) site(args []string) error {
	t.throughFlag()
	dirs, err := t.operands(args, 1, 1, "one DIR")
	if err != nil {
		return err
	}
	if dirs[0] == "" {
		return usage("DIR is an empty string")
	}
	target, err := site.Open(dirs[0])
	if err != nil {
		return err
	}
	files, err := site.Build(t.ctx, t.course)
	if err != nil {
		return err
	}
	if err := target.Replace(files); err != nil {
		return err
	}
	fmt.Fprintf(t.stdout, "Wrote the site to %s. Put that directory on any static host.\n", display.Escape(dirs[0]))
	return nil
}
