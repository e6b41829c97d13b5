package exercise

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"example.com/vareffect/shared/driver"
)

// Names lists what a solution may have called a variable or a function that it made up for a program:
// the names that -trace and -explain show and its text does not, and some likely ones, since a handler need not trace.
// A program may use any of them, so a test should see that none is hidden.
func Names(t *testing.T, step driver.Step, program string) []string {
	t.Helper()
	names := strings.Fields("t tmp temp _tmp value counter last limit")
	var args []string
	if step.Flags&driver.Trace != 0 {
		args = append(args, "-trace")
	}
	if step.Flags&driver.Explain != 0 {
		args = append(args, "-explain")
	}
	trace := words(Output(t, step, program, args...))
	for i := 1; i < len(trace); i++ {
		if slices.Contains([]string{"variable", "function", "by", "let", "var", "fun"}, trace[i-1]) && !slices.Contains(names, trace[i]) {
			names = append(names, trace[i])
		}
	}
	return slices.DeleteFunc(names, func(name string) bool {
		if slices.Contains(words(program), name) {
			return true
		}
		_, status := check{program: "let " + name + " = 1 in " + name, want: "1"}.transcript(t, step, nil)
		return status != 0 // no program can write it, which is what makes a name safe
	})
}

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) && r != '_' && r != '\''
	})
}
