package eff

import (
	"fmt"
	"io"

	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
)

// A Tracer prints what happens to questions, for -trace. The zero Tracer prints nothing.
type Tracer struct{ out io.Writer }

// traced is h, the handler for the variable name, saying first what it will do with each question.
func traced[D any](t Tracer, name let.Name, h effect.Handler[D]) effect.Handler[D] {
	if t.out == nil {
		return h
	}
	return func(q effect.Question) effect.Comp[D] {
		if v, ok := q.(Var); ok && v.Name.Text() == name.Text() {
			t.Answered(q, name)
		} else {
			t.Passed(q, name)
		}
		return h(q)
	}
}

// Asked notes that q has been made, and returns q. It may be long before a handler sees it.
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
