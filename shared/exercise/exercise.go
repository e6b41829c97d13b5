// Package exercise is for the tests of the exercises. Their failures are read
// by students, so each shows the program, what went wrong and what to look at.
package exercise

import (
	"fmt"
	"path"
	"runtime"
	"strings"
	"testing"
)

// Guard turns a panic into the failure of one test, so that the others still
// run. Every test of an exercise starts with "defer exercise.Guard(t)".
func Guard(t *testing.T) {
	watchdog.pat()
	t.Cleanup(func() { tally.record(t) })
	if r := recover(); r != nil {
		fatal(t, explain(r))
	}
}

// unsolved is the panic that a handout has in place of a solution.
const unsolved = "not solved yet"

// A crash is a panic, with the check that it interrupted.
type crash struct {
	value any
	check check
}

// explain words a panic that is still unwinding.
func explain(r any) string {
	during := ""
	if c, ok := r.(crash); ok {
		r, during = c.value, c.check.String()
	}
	if r == unsolved {
		return fmt.Sprintf("not solved yet: %s; README.md beside it says what to do", panicSites()[0])
	}
	return fmt.Sprintf("panic: %v%s\nat %s", r, during, strings.Join(panicSites(), "\n   "))
}

// panicSites lists the innermost calls of the course's own code, below the first panic.
func panicSites() (sites []string) {
	calls := make([]uintptr, 200)
	frames := runtime.CallersFrames(calls[:runtime.Callers(0, calls)])
	for frame, more := frames.Next(); more; frame, more = frames.Next() {
		if frame.Function == "runtime.gopanic" {
			sites = nil // source.Catch and check.run panic again, on top of the first
		} else if !strings.HasPrefix(frame.Function, "runtime.") {
			sites = append(sites, fmt.Sprintf("%s (%s:%d)", strings.ReplaceAll(path.Base(frame.Function), "[...]", ""), path.Base(frame.File), frame.Line))
		}
	}
	return sites[:min(6, len(sites))]
}
