// Package drill is what the tests of a back end's exercises share: checks on counts, and random programs of loops and arithmetic.
package drill

import (
	"fmt"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
)

// Count runs a program under -count. It returns what that prints, and the numbers of the last line.
func Count(t *testing.T, step driver.Step, program string, flags ...string) (printed string, counts []int) {
	t.Helper()
	out := strings.TrimSuffix(exercise.Output(t, step, program, append(flags, "-count")...), "\n")
	last := strings.LastIndexByte(out, '\n') + 1
	for part := range strings.SplitSeq(out[last:], ", ") {
		var n int
		if _, err := fmt.Sscan(part, &n); err != nil {
			t.Fatalf("-count wrote %q", out[last:])
		}
		counts = append(counts, n)
	}
	return out[:last], counts
}

// AtMost checks a count of something.
func AtMost(t *testing.T, program string, got, most int, what, advice string) {
	t.Helper()
	if got > most {
		exercise.Same(t, program, fmt.Sprint(got, " ", what), fmt.Sprint("at most ", most, " ", what), advice)
	}
}

// AsGood checks that a program prints under step what a better one does under plain, in no more operations.
func AsGood(t *testing.T, step driver.Step, program string, plain driver.Step, better, advice string) {
	t.Helper()
	want, most := Count(t, plain, better)
	got, counts := Count(t, step, program)
	exercise.Same(t, program, got, want, "the program's meaning has changed: "+advice)
	AtMost(t, program, counts[0], most[0], "operations", advice)
}

// Gives checks a line that a plain function makes. The subject, also one line, is what a failure shows as the program.
func Gives(t *testing.T, subject, want, advice string, call func() string) {
	t.Helper()
	exercise.Gives(t, driver.Step{Run: func(s *driver.Session) {
		fmt.Fprintln(s.Out, call())
		s.Scanner.DiscardLine()
	}}, subject, want, advice)
}

// Emulates checks what a program prints under -emulate, with spaces between the lines of want.
func Emulates(t *testing.T, step driver.Step, program, want, advice string, flags ...string) {
	t.Helper()
	flags = append(flags, "-emulate")
	exercise.Prints(t, step, program, strings.ReplaceAll(want, " ", "\n")+"\n", "under "+strings.Join(flags, " ")+": "+advice, flags...)
}
