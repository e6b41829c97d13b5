package exercise

import (
	"cmp"
	"fmt"
	"io"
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
	Same(t, program, check{program: program, want: want, advice: advice}.output(t, step, args), want, advice)
}

// Gives checks the last line that a step prints.
func Gives(t *testing.T, step driver.Step, program, want, advice string, args ...string) {
	t.Helper()
	out := strings.TrimSuffix(check{program: program, want: want, advice: advice}.output(t, step, args), "\n")
	Same(t, program, out[strings.LastIndexByte(out, '\n')+1:], want, advice)
}

// Refuses checks that a step fails with a message that contains want, which may be empty.
func Refuses(t *testing.T, step driver.Step, program, want, advice string) {
	t.Helper()
	c := check{program: program, want: anError(want), advice: advice}
	if out, status := c.transcript(t, step, nil); status == 0 || !strings.Contains(out, want) {
		c.fail(t, advice+c.subject()+"\ngot:"+ending(out)+"\nwant:"+around(c.want, 0))
	}
}

// Stops checks all that a step prints before it fails, and that the message contains want.
func Stops(t *testing.T, step driver.Step, program, printed, want, advice string) {
	t.Helper()
	c := check{program: program, want: printed + anError(want), advice: advice}
	out, status := c.transcript(t, step, nil)
	if before, message, _ := strings.Cut(out, "<stdin>:"); status == 0 || before != printed || !strings.Contains(message, want) {
		c.differs(t, out)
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
	if watchdog.pat(); got != want {
		check{program: program, want: fmt.Sprint(want), advice: advice}.differs(t, fmt.Sprint(got))
	}
}

// A check is what to tell the student if a run fails, panics or never ends.
type check struct{ program, input, want, advice string }

func (c check) output(t *testing.T, step driver.Step, args []string) string {
	t.Helper()
	out, status := c.transcript(t, step, args)
	if status != 0 {
		c.fail(t, "a correct program failed"+c.String()+"\ngot:"+ending(out))
	}
	return out
}

func (c check) transcript(t *testing.T, step driver.Step, args []string) (output string, status int) {
	var out strings.Builder
	status = c.run(t, step, args, &out, &out)
	return out.String(), status
}

// run is where every check calls the student's code.
func (c check) run(t *testing.T, step driver.Step, args []string, stdout, stderr io.Writer) (status int) {
	admit(t, c)
	ctx, done := watchdog.watch(&c)
	defer done()
	defer func() {
		if r := recover(); r != nil {
			panic(crash{r, c})
		}
	}()
	step.Name = cmp.Or(step.Name, "exercise") // some messages start with it
	if c.input != "" {
		args = append(args, "-e", c.program)
	}
	return driver.RunContext(ctx, step, args, strings.NewReader(cmp.Or(c.input, c.program)), stdout, stderr)
}
