package exercise

import (
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
	"unicode/utf8"
)

// A failure is a check that did not hold, in words.
type failure struct {
	check
	text string
}

// differs fails with the parts of got and want that are around their first difference.
func (c check) differs(t *testing.T, got string) {
	t.Helper()
	at := 0
	for at < min(len(got), len(c.want)) && got[at] == c.want[at] {
		at++
	}
	c.fail(t, c.advice+c.subject()+"\ngot:"+around(got, at)+"\nwant:"+around(c.want, at))
}

// fail ends the test, or only the case if the test is trying one.
func (c check) fail(t *testing.T, text string) {
	t.Helper()
	if _, trying := attempts.Load(t); trying {
		panic(failure{c, text})
	}
	fatal(t, text)
}

// printed counts the lines of this process's failures.
var printed atomic.Int64

// fatal keeps "go test" to about a screen: once that is full, a failure gets its first line alone.
func fatal(t *testing.T, text string) {
	t.Helper()
	if tally.defers(text) {
		t.FailNow()
	}
	const screen = 36
	lines := int64(strings.Count(text, "\n") + 2)
	if total := printed.Add(lines); total > max(screen, lines) && lines > 2 && !testing.Verbose() {
		first, _, _ := strings.Cut(text, "\n")
		text = first + " (-v shows the program)"
	}
	t.Fatal(text)
}

// String continues a line that says what interrupted the check.
func (c check) String() string {
	if c.advice != "" {
		c.advice = "\nwhile checking: " + c.advice
	}
	return c.advice + c.subject() + "\nwant:" + around(c.want, 0)
}

func (c check) subject() string {
	const lines, width = 16, 320 // more than of an output, since the student may want to run it
	text := "\nprogram:" + excerpt(c.program, 0, lines, width)
	if c.input != "" {
		text += "\ninput:" + excerpt(c.input, 0, 4, width)
	}
	return text
}

// around shows the part of an output that has the byte at some offset.
func around(text string, at int) string { return excerpt(text, at, 8, 140) }

// ending shows the last lines of an output, where an error would be.
func ending(text string) string {
	return around(text, strings.LastIndexByte(strings.TrimSuffix(text, "\n"), '\n')+1)
}

// excerpt quotes at most height lines of text and width bytes of each, among them the byte at an offset.
func excerpt(text string, at, height, width int) (quoted string) {
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	row, column := strings.Count(text[:at], "\n"), at-strings.LastIndexByte(text[:at], '\n')-1
	first, end := window(len(lines), row, height, 2)
	if first > 0 {
		quoted = fmt.Sprintf("\n  : %d lines before", first)
	}
	for i := first; i < end; i++ {
		if i == row {
			quoted += "\n  | " + clip(lines[i], column, width)
		} else {
			quoted += "\n  | " + clip(lines[i], 0, width)
		}
	}
	if end < len(lines) {
		quoted += fmt.Sprintf("\n  : %d lines more", len(lines)-end)
	}
	return quoted
}

func clip(line string, at, width int) string {
	first, end := window(len(line), at, width, 20)
	for first > 0 && first < end && !utf8.RuneStart(line[first]) {
		first++
	}
	kept := line[first:end]
	if end < len(line) {
		kept = strings.ToValidUTF8(kept, "") + fmt.Sprintf("... (%d more)", utf8.RuneCountInString(line[end:]))
	}
	if first > 0 {
		kept = "..." + kept
	}
	return kept
}

// window picks about size of n things, with the one at some place in the middle.
// It keeps an end that is shorter than slack, since to say that it is cut would take as much room.
func window(n, at, size, slack int) (first, end int) {
	first = max(0, min(at-size/2, n-size))
	if end = first + size; n-end < slack {
		end = n
	}
	if first < slack {
		first = 0
	}
	return first, end
}
