// Package exercise is for the tests of the exercises. Their failures are read
// by students, so each shows the program, what went wrong and what to look at.
package exercise

import (
	"cmp"
	"fmt"
	"path"
	"runtime"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
)

// Guard turns a panic into the failure of one test, so that the others still
// run. Every test of an exercise starts with "defer exercise.Guard(t)".
func Guard(t *testing.T) {
	r := recover()
	if r == nil {
		return
	}
	t.Fatal(explain(r))
}

// A crash is a panic, with the check that it interrupted.
type crash struct {
	value           any
	program, advice string
}

// explain words a panic that is still unwinding.
func explain(r any) string {
	check := ""
	if c, ok := r.(crash); ok {
		r, check = c.value, checking(c.program, c.advice)
	}
	if r == "not solved yet" { // what a handout has in place of a solution
		return fmt.Sprintf("not solved yet: %s; README.md beside it says what to do", panicSites()[0])
	}
	return fmt.Sprintf("panic: %v%s\nat %s", r, check, strings.Join(panicSites(), "\n   "))
}

// panicSites lists the innermost calls of the course's own code, below the first panic.
func panicSites() (sites []string) {
	calls := make([]uintptr, 200)
	frames := runtime.CallersFrames(calls[:runtime.Callers(0, calls)])
	for frame, more := frames.Next(); more; frame, more = frames.Next() {
		if frame.Function == "runtime.gopanic" {
			sites = nil // source.Catch and run panic again, on top of the first
		} else if !strings.HasPrefix(frame.Function, "runtime.") {
			sites = append(sites, fmt.Sprintf("%s (%s:%d)", strings.ReplaceAll(path.Base(frame.Function), "[...]", ""), path.Base(frame.File), frame.Line))
		}
	}
	return sites[:min(6, len(sites))]
}

// Output returns what a step prints for a program that it must accept.
func Output(t *testing.T, step driver.Step, program string, args ...string) string {
	t.Helper()
	return output(t, step, program, "", args)
}

func output(t *testing.T, step driver.Step, program, advice string, args []string) string {
	t.Helper()
	out, status := run(step, program, advice, args)
	if status != 0 {
		t.Fatalf("a correct program failed%s\noutput:%s", checking(program, advice), show(out))
	}
	return out
}

// Prints checks all that a step prints.
func Prints(t *testing.T, step driver.Step, program, want, advice string, args ...string) {
	t.Helper()
	Same(t, program, output(t, step, program, advice, args), want, advice)
}

// Gives checks the last line that a step prints.
func Gives(t *testing.T, step driver.Step, program, want, advice string, args ...string) {
	t.Helper()
	out := strings.TrimSuffix(output(t, step, program, advice, args), "\n")
	Same(t, program, out[strings.LastIndexByte(out, '\n')+1:], want, advice)
}

// Refuses checks that a step fails with a message that contains want.
func Refuses(t *testing.T, step driver.Step, program, want, advice string) {
	t.Helper()
	if out, status := run(step, program, advice, nil); status == 0 || !strings.Contains(out, want) {
		Same(t, program, out, "an error with: "+want, advice)
	}
}

// Same ends the test unless what came of the program is what was wanted.
func Same[T comparable](t *testing.T, program string, got, want T, advice string) {
	t.Helper()
	if got != want {
		t.Fatalf("%s\nprogram:%s\ngot:%s\nwant:%s", advice, show(program), show(fmt.Sprint(got)), show(fmt.Sprint(want)))
	}
}

func run(step driver.Step, program, advice string, args []string) (output string, status int) {
	defer func() {
		if r := recover(); r != nil {
			panic(crash{r, program, advice})
		}
	}()
	step.Name = cmp.Or(step.Name, "exercise") // some messages start with it
	var out strings.Builder
	status = driver.Run(step, args, strings.NewReader(program), &out, &out)
	return out.String(), status
}

func checking(program, advice string) string {
	if advice != "" {
		advice = "\nwhile checking: " + advice
	}
	return advice + "\nprogram:" + show(program)
}

func show(text string) string {
	if len(text) > 3000 {
		text = strings.ToValidUTF8(text[:3000], "") + "..."
	}
	return strings.ReplaceAll("\n"+strings.TrimSuffix(text, "\n"), "\n", "\n  | ")
}
