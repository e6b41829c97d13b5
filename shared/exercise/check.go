package exercise

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
)

// Output returns what a step prints for a program that it must accept.
func Output(t *testing.T, step driver.Step, program string, args ...string) string {
	t.Helper()
	return check{program: program, want: "no error"}.output(t, step, args)
}

// Prints checks all that a step prints.
func Prints(t *testing.T, step driver.Step, program, want, advice string, args ...string) {
	t.Helper()
	Same(t, program, check{program, want, advice}.output(t, step, args), want, advice)
}

// Gives checks the last line that a step prints.
func Gives(t *testing.T, step driver.Step, program, want, advice string, args ...string) {
	t.Helper()
	out := strings.TrimSuffix(check{program, want, advice}.output(t, step, args), "\n")
	Same(t, program, out[strings.LastIndexByte(out, '\n')+1:], want, advice)
}

// Refuses checks that a step fails with a message that contains want, which may be empty.
func Refuses(t *testing.T, step driver.Step, program, want, advice string) {
	t.Helper()
	c := check{program, anError(want), advice}
	if out, status := c.run(step, nil); status == 0 || !strings.Contains(out, want) {
		Same(t, program, out, c.want, advice)
	}
}

// Stops checks all that a step prints before it fails, and that the message contains want.
func Stops(t *testing.T, step driver.Step, program, printed, want, advice string) {
	t.Helper()
	c := check{program, printed + anError(want), advice}
	out, status := c.run(step, nil)
	if before, message, _ := strings.Cut(out, "<stdin>:"); status == 0 || before != printed || !strings.Contains(message, want) {
		Same(t, program, out, c.want, advice)
	}
}

func anError(with string) string {
	if with == "" {
		return "an error"
	}
	return "an error with: " + with
}

// Same ends the test unless what came of the program is what was wanted.
func Same[T comparable](t *testing.T, program string, got, want T, advice string) {
	t.Helper()
	if got != want {
		t.Fatalf("%s\nprogram:%s\ngot:%s\nwant:%s", advice, show(program), show(fmt.Sprint(got)), show(fmt.Sprint(want)))
	}
}

// A check is what to tell the student if a run fails or panics.
type check struct{ program, want, advice string }

func (c check) String() string {
	if c.advice != "" {
		c.advice = "\nwhile checking: " + c.advice
	}
	return c.advice + "\nprogram:" + show(c.program) + "\nwant:" + show(c.want)
}

func (c check) output(t *testing.T, step driver.Step, args []string) string {
	t.Helper()
	out, status := c.run(step, args)
	if status != 0 {
		t.Fatalf("a correct program failed%s\ngot:%s", c, show(out))
	}
	return out
}

func (c check) run(step driver.Step, args []string) (output string, status int) {
	defer func() {
		if r := recover(); r != nil {
			panic(crash{r, c})
		}
	}()
	step.Name = cmp.Or(step.Name, "exercise") // some messages start with it
	var out strings.Builder
	status = driver.Run(step, args, strings.NewReader(c.program), &out, &out)
	return out.String(), status
}

func show(text string) string {
	if len(text) > 3000 {
		text = strings.ToValidUTF8(text[:3000], "") + "..."
	}
	return strings.ReplaceAll("\n"+strings.TrimSuffix(text, "\n"), "\n", "\n  | ")
}
