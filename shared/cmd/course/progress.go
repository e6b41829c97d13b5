package main

import (
	"fmt"
	"math"
	"slices"

	"example.com/vareffect/shared/cmd/course/internal/trial"

	"example.com/vareffect/shared/cmd/course/internal/student/progress"
)

func init() {
	register(command{
		name: "progress", audience: students, run: (*tool).progress,
		arguments: "[flags] [NAME...]",
		summary:   "what is solved, and the next exercise",
		details: `
Tests the exercises, and shows your points and what to do next. A NAME is a step,
a stage or an exercise, such as 3, capstone or dynamic.

  -watch        test an exercise again each time that you save it
  -format F     table (the default), csv or json
  -check        exit with status 1 unless every chosen exercise is solved
  -timeout 30s  how long the tests of one exercise may run`,
	})
}

// progress runs the exercises' tests where they are.
func (t *tool) progress(args []string) error {
	timeout, watch := t.timeoutFlag(), t.flags.Bool("watch", false, "")
	format, check := t.flags.String("format", "table", ""), t.flags.Bool("check", false, "")
	names, err := t.operands(args, 0, math.MaxInt, "")
	switch {
	case err != nil:
		return err
	case !slices.Contains([]string{"table", "csv", "json"}, *format):
		return usage("there is no format %q; the formats are table, csv and json", *format)
	case *watch && (*check || *format != "table"):
		return usage("-watch goes with neither -check nor -format")
	}
	exercises, err := t.course.Exercises()
	if names != nil {
		exercises, err = t.course.Select(names...)
	}
	if err != nil {
		return err
	}
	if len(exercises) == 0 && *format == "table" {
		fmt.Fprintln(t.stdout, "There are no exercises here.")
		return nil
	}
	board := &progress.Board{Course: t.course, Timeout: *timeout, Out: t.stdout, Screen: t.screen(), Status: t.stderr}
	if *watch {
		return board.Watch(t.ctx, exercises, t.stdin)
	}
	results, err := board.Test(t.ctx, exercises)
	switch {
	case err != nil:
	case *format == "csv":
		err = progress.CSV(t.stdout, results)
	case *format == "json":
		err = progress.JSON(t.stdout, results)
	default:
		board.Show(results)
	}
	if unsolved := slices.DeleteFunc(results, trial.Result.Solved); err == nil && *check && len(unsolved) > 0 {
		return fmt.Errorf("not solved: %d of %d", len(unsolved), len(exercises))
	}
	return err
}
