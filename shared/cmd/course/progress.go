package main

import (
	"fmt"
	"math"

	"example.com/vareffect/shared/cmd/course/internal/student/progress"
)

func init() {
	register(command{
		name: "progress", audience: students, run: (*tool).progress,
		arguments: "[-watch] [NAME...]",
		summary:   "what is solved, and the next exercise",
		details: `
Tests the exercises, and shows your points and what to do next. A NAME is a step,
a stage or an exercise, such as 3, capstone or dynamic.

  -watch        test an exercise again each time that you save it
  -timeout 30s  how long the tests of one exercise may run`,
	})
}

// progress runs the exercises' tests where they are.
func (t *tool) progress(args []string) error {
	timeout, watch := t.timeoutFlag(), t.flags.Bool("watch", false, "")
	names, err := t.operands(args, 0, math.MaxInt, "")
	if err != nil {
		return err
	}
	exercises, err := t.course.Exercises()
	if names != nil {
		exercises, err = t.course.Select(names...)
	}
	if err != nil {
		return err
	}
	if len(exercises) == 0 {
		fmt.Fprintln(t.stdout, "There are no exercises here.")
		return nil
	}
	board := &progress.Board{Course: t.course, Timeout: *timeout, Out: t.stdout, Screen: t.screen(), Status: t.stderr}
	if *watch {
		return board.Watch(t.ctx, exercises, t.stdin)
	}
	results, err := board.Test(t.ctx, exercises)
	if err == nil {
		board.Show(results)
	}
	return err
}
