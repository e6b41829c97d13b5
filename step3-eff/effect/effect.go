// Package effect has computations that can stop to ask a question, and
// handlers that answer: the paper's VarEff.
package effect

import "example.com/vareffect/shared/source"

// A Question is something that a computation needs to know. Each step adds its own kinds.
type Question interface {
	At() source.Span // where the program asks it
	String() string  // what it is about, such as "variable x"
}

// A Comp is a computation of a D. It is either an answer, or a question and
// what to do with the reply: the paper's A(v) and Q(n,k).
type Comp[D any] struct {
	answer   D
	question Question  // nil if there is an answer
	rest     *queue[D] // the continuation
}

// Answer is the computation that is already finished.
func Answer[D any](d D) Comp[D] { return Comp[D]{answer: d} }

// Ask is the computation whose result is the reply to q.
func Ask[D any](q Question) Comp[D] { return Comp[D]{question: q} }

// Answered returns the result of m, if m has nothing left to ask.
func (m Comp[D]) Answered() (D, bool) { return m.answer, m.question == nil }

// Bind runs m and then f on its result: now if m has one, or else when it does.
func Bind[D any](m Comp[D], f func(D) Comp[D]) Comp[D] {
	if m.question == nil {
		return f(m.answer)
	}
	return Comp[D]{question: m.question, rest: m.rest.then(f)}
}

// Map applies op to the result of m.
func Map[D any](m Comp[D], op func(D) D) Comp[D] {
	return Bind(m, func(a D) Comp[D] { return Answer(op(a)) })
}

// Lift2 applies op to the results of x and y. The questions of x come first.
func Lift2[D any](op func(D, D) D, x, y Comp[D]) Comp[D] {
	switch {
	case x.question != nil:
		return Comp[D]{question: x.question, rest: x.rest.thenLeft(op, y)}
	case y.question != nil:
		return Comp[D]{question: y.question, rest: y.rest.thenRight(op, x.answer)}
	}
	return Answer(op(x.answer, y.answer))
}

// A Handler replies to a question. The reply runs outside the handler, so to
// pass a question outward a handler simply asks it again.
type Handler[D any] func(Question) Comp[D]

// Handle lets h reply to every question of m. It gets as far as it can at once,
// and stops where h itself has to ask.
func Handle[D any](m Comp[D], h Handler[D]) Comp[D] {
	for m.question != nil {
		reply, rest := h(m.question), m.rest
		if reply.question != nil {
			return Bind(reply, func(d D) Comp[D] { return Handle(rest.resume(d), h) })
		}
		m = rest.resume(reply.answer)
	}
	return m
}

// Top returns the result of a whole program. Nobody is left to reply to a question.
func Top[D any](m Comp[D]) D {
	if m.question != nil {
		source.Fail(m.question.At(), "Unbound %s", m.question)
	}
	return m.answer
}
