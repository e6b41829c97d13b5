package exercise

import (
	"errors"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
)

// Runs checks all that a program does under -run. Want has its lines with spaces
// between them, and then "trap: CAUSE" if it traps. A run that prints without end is cut short.
func Runs(t *testing.T, step driver.Step, program, want, advice string) {
	t.Helper()
	Reads(t, step, program, "", want, advice)
}

// Reads is [Runs] for a program that reads some input.
func Reads(t *testing.T, step driver.Step, program, input, want, advice string) {
	t.Helper()
	c := check{program, input, want, advice}
	got := c.effects(t, step)
	if strings.Contains(got, "invalid module") {
		c.advice = "the code leaves too many values or too few: every expression leaves one, even a statement"
	}
	if got != want {
		c.differs(t, got)
	}
}

func (c check) effects(t *testing.T, step driver.Step) string {
	out, errs := &bounded{room: len(c.want) + 100}, new(strings.Builder)
	c.run(t, step, []string{"-run"}, out, errs)
	ending := errs.String()
	if _, trap, ok := strings.Cut(ending, "the program trapped: "); ok {
		cause, _, _ := strings.Cut(trap, "\n")
		ending = "trap: " + cause
	}
	if out.full {
		ending = "(and more)"
	}
	return strings.TrimSpace(strings.ReplaceAll(string(out.kept), "\n", " ") + ending)
}

// A bounded writer fails when it runs out of room, and that ends the run.
type bounded struct {
	kept []byte
	room int
	full bool
}

func (b *bounded) Write(p []byte) (int, error) {
	n := min(len(p), b.room-len(b.kept))
	if b.kept = append(b.kept, p[:n]...); n < len(p) {
		b.full = true
		return n, errors.New("too much output")
	}
	return n, nil
}
