// Package harness is the main function of an exercise that is run as a command.
// It is linked with the student's code, and not into the course tool.
package harness

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"runtime/metrics"
	"strings"
	"time"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/source"
)

// Main runs the step of the exercise in dir, and exits.
func Main(value any, command, title, dir string) {
	step, ok := value.(driver.Step)
	if !ok || step.Run == nil {
		fmt.Fprintf(os.Stderr, "%s: the tests' variable step is not a driver.Step with a Run\n", command)
		os.Exit(1)
	}
	_ = flag.Set("exercise.patience", "0") // the tests' watchdog, if they have one: a REPL may wait for ever
	step.Name = command
	step.Summary = cmp.Or(step.Summary, fmt.Sprintf("runs your solution to %q", title))
	step.Example = cmp.Or(step.Example, "1 + 2")
	step.Run = guard(step.Run, dir)
	for i, mode := range step.Modes {
		step.Modes[i].Run = guard(mode.Run, dir)
	}
	go exitOnEndlessRecursion(command, dir)
	driver.Main(step)
}

// guard makes a panic the error of one program, so that a REPL goes on.
func guard(run func(*driver.Session), dir string) func(*driver.Session) {
	return func(s *driver.Session) {
		var err error
		defer func() {
			if r := recover(); r == "not solved yet" { // what a handout has in place of a solution
				err = fmt.Errorf("not solved yet%s; %s/README.md says what to do", site(dir, false), dir)
			} else if r != nil {
				err = fmt.Errorf("panic%s: %v", site(dir, false), r)
			}
			if err != nil {
				source.Abort(err)
			}
		}()
		err = source.Catch(func() { run(s) })
	}
}

// exitOnEndlessRecursion gives up in one line, before Go would with a gigabyte of stack and pages of trace.
func exitOnEndlessRecursion(command, dir string) {
	const maxStack = 256 << 20
	stacks := []metrics.Sample{{Name: "/memory/classes/heap/stacks:bytes"}}
	for range time.Tick(10 * time.Millisecond) {
		if metrics.Read(stacks); stacks[0].Value.Uint64() > maxStack {
			fmt.Fprintf(os.Stderr, "%s: stack overflow%s: a recursion does not end\r\n", command, site(dir, true))
			os.Exit(1)
		}
	}
}

// site names the innermost line of the student's that is running, if there is one.
func site(dir string, anyGoroutine bool) string {
	trace := make([]byte, 1<<20)
	trace = trace[:runtime.Stack(trace, anyGoroutine)]
	for _, line := range regexp.MustCompile(`/`+regexp.QuoteMeta(dir)+`/(\S+\.go:\d+)`).FindAllSubmatch(trace, -1) {
		if at := string(line[1]); !strings.Contains(at, "_test.go:") {
			return " at " + at
		}
	}
	return ""
}
