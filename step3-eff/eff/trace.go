package eff

import (
	"fmt"
	"io"

	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
)

// A Tracer prints what happens to questions, for -trace. The zero Tracer prints nothing.
type Tracer struct{ out io.Writer }

// Asked notes that the program asks q, and returns q.
func (t Tracer) Asked(q effect.Question) effect.Question {
	if t.out != nil {
		fmt.Fprintf(t.out, "   ? %s (%s) asked\n", q, q.At().Position())
	}
	return q
}

// Passed notes that a binding passes q outward, and returns q.
func (t Tracer) Passed(q effect.Question, binding let.Name) effect.Question {
	if t.out != nil {
		t.print(q, "passed outward", binding)
	}
	return q
}

// Answered notes that a binding replies to q.
func (t Tracer) Answered(q effect.Question, binding let.Name) {
	if t.out != nil {
		t.print(q, "answered", binding)
	}
}

// Keep returns a binding's name if it will be printed, and otherwise no name:
// to hold on to a name is to keep its whole line in memory.
func (t Tracer) Keep(binding let.Name) let.Name {
	if t.out == nil {
		return let.Name{}
	}
	return binding
}

func (t Tracer) print(q effect.Question, event string, binding let.Name) {
	fmt.Fprintf(t.out, "   ? %s (%s) %s by %s (%s)\n", q, q.At().Position(), event, binding, binding.Position())
}
