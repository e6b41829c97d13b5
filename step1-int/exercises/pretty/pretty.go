// Package pretty prints step 1's programs instead of evaluating them.
package pretty

import (
	"fmt"
	"io"
	"strings"
)

// A Doc is what an expression means to a printer.
type Doc struct {
	// BEGIN SOLUTION
	flat  string
	terms []Doc // nil for a number
	// END SOLUTION
}

// Printer is an arith.Lang[Doc].
type Printer struct {
	Out   io.Writer
	Width int
}

// Int is a number.
func (Printer) Int(n int32) Doc {
	// BEGIN SOLUTION
	return Doc{flat: fmt.Sprint(n)}
	// END SOLUTION
}

// Add is a sum.
func (Printer) Add(x, y Doc) Doc {
	// BEGIN SOLUTION
	if x.terms == nil {
		x.terms = []Doc{x}
	}
	return Doc{x.flat + " + " + y.bracket(y.flat), append(x.terms, y)}
	// END SOLUTION
}

// Observe lays the program out, and prints it.
func (p Printer) Observe(program Doc) {
	// BEGIN SOLUTION
	fmt.Fprintln(p.Out, p.layOut(program, 0))
	// END SOLUTION
}

// BEGIN SOLUTION

func (d Doc) bracket(text string) string {
	if d.terms == nil {
		return text
	}
	return "(" + text + ")"
}

func (p Printer) layOut(d Doc, column int) string {
	if d.terms == nil || column+len(d.flat) <= p.Width {
		return d.flat
	}
	lines := []string{d.terms[0].flat}
	for _, term := range d.terms[1:] {
		lines = append(lines, "+ "+term.bracket(p.layOut(term, column+len("+ ("))))
	}
	return strings.Join(lines, "\n"+strings.Repeat(" ", column))
}

// END SOLUTION
