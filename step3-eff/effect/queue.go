package effect

// A queue is a continuation: steps to take one after another. It does what
// the closure in internal/plain does, in the same order.
//
// Nested closures would be rebuilt from the inside out at every question,
// which makes x+x+...+x quadratic. Queues join in constant time instead.
// They are never modified, so a computation can be resumed more than once.
// Nil is the empty queue.
type queue[D any] struct {
	before *queue[D]
	step   step[D]
	after  *queue[D]
}

// A step takes a value further. If it has to ask, after is to follow the reply.
type step[D any] interface {
	take(d D, after *queue[D]) Comp[D]
}

// resume passes d through the steps, until one of them asks a question.
func (q *queue[D]) resume(d D) Comp[D] {
	for q != nil {
		before, first, after := q.before, q.step, q.after
		for before != nil { // rotate the first step to the root
			before, first, after = before.before, before.step, &queue[D]{before.after, first, after}
		}
		m := first.take(d, after)
		if m.question != nil {
			return m
		}
		d, q = m.answer, after
	}
	return Answer(d)
}

func (q *queue[D]) concat(r *queue[D]) *queue[D] {
	switch {
	case q == nil:
		return r
	case r == nil:
		return q
	case q.after == nil:
		return &queue[D]{q.before, q.step, r}
	}
	return &queue[D]{q, function[D](Answer[D]), r}
}

// then is q, and then f on its result.
func (q *queue[D]) then(f func(D) Comp[D]) *queue[D] { return &queue[D]{q, function[D](f), nil} }

type function[D any] func(D) Comp[D]

func (f function[D]) take(d D, after *queue[D]) Comp[D] {
	m := f(d)
	if m.question != nil {
		m.rest = m.rest.concat(after)
	}
	return m
}

// Most steps are an operator that waits for an operand. Those could be
// functions too; as structs they take a third of the allocations.

// thenLeft is q, and then op with q's result on its left and y on its right.
func (q *queue[D]) thenLeft(op func(D, D) D, y Comp[D]) *queue[D] {
	l := &left[D]{op: op, y: y}
	l.queue = queue[D]{q, l, nil}
	return &l.queue
}

type left[D any] struct {
	queue[D]
	op func(D, D) D
	y  Comp[D]
}

func (l *left[D]) take(x D, after *queue[D]) Comp[D] {
	if l.y.question == nil {
		return Answer(l.op(x, l.y.answer))
	}
	rest := l.y.rest.thenRight(l.op, x)
	rest.after = after // nobody else has seen it yet
	return Comp[D]{question: l.y.question, rest: rest}
}

// thenRight is q, and then op with x on its left and q's result on its right.
func (q *queue[D]) thenRight(op func(D, D) D, x D) *queue[D] {
	r := &right[D]{op: op, x: x}
	r.queue = queue[D]{q, r, nil}
	return &r.queue
}

type right[D any] struct {
	queue[D]
	op func(D, D) D
	x  D
}

func (r *right[D]) take(y D, _ *queue[D]) Comp[D] { return Answer(r.op(r.x, y)) }
