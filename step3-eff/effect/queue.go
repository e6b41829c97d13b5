package effect

// A queue is a continuation: functions to apply one after another. You can read
// the rest of the course as if it were a plain func(D) Comp[D].
//
// Nested closures would be rebuilt from the inside out at every question,
// which makes x+x+...+x quadratic. Queues join in constant time instead.
// They are never modified, so a computation can be resumed more than once.
type queue[D any] struct {
	before *queue[D]
	f      func(D) Comp[D]
	after  *queue[D]
}

// then returns q with f at its end. Nil is the empty queue.
func (q *queue[D]) then(f func(D) Comp[D]) *queue[D] { return &queue[D]{q, f, nil} }

func (q *queue[D]) concat(r *queue[D]) *queue[D] {
	switch {
	case q == nil:
		return r
	case r == nil:
		return q
	case q.after == nil:
		return &queue[D]{q.before, q.f, r}
	}
	return &queue[D]{q, Answer[D], r}
}

// resume passes d through the functions, until one of them asks a question.
func (q *queue[D]) resume(d D) Comp[D] {
	for q != nil {
		before, f, after := q.before, q.f, q.after
		for before != nil { // rotate the first function to the root
			before, f, after = before.before, before.f, &queue[D]{before.after, f, after}
		}
		m := f(d)
		if m.question != nil {
			m.rest = m.rest.concat(after)
			return m
		}
		d, q = m.answer, after
	}
	return Answer(d)
}
