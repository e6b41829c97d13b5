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
	got := check{program, want, advice}.effects(step)
	if strings.Contains(got, "invalid module") {
		advice = "the code leaves too many values or too few: every expression leaves one, even a statement"
	}
	Same(t, program, got, want, advice)
}

func (c check) effects(step driver.Step) string {
	defer func() {
		if r := recover(); r != nil {
			panic(crash{r, c})
		}
	}()
	out, errs := &bounded{room: len(c.want) + 100}, new(strings.Builder)
	driver.Run(step, []string{"-run"}, strings.NewReader(c.program), out, errs)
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
