// Package plain is the paper's effect as it stands, with a closure for a
// continuation. The lesson starts from it, and its tests hold package effect
// to doing the same things in the same order.
package plain

// A Comp is a computation: either an answer, or a question and the rest of the work.
type Comp struct {
	Value int32            // the answer, if Rest is nil
	Name  string           // or else the variable that it asks about,
	Rest  func(int32) Comp // and what it will do with the reply
}

// Answer is the computation that is already finished.
func Answer(v int32) Comp { return Comp{Value: v} }

// Ask is the computation whose result is the reply.
func Ask(name string) Comp { return Comp{Name: name, Rest: Answer} }

// Bind runs m and then f on its result: now if m has one, or else when it does.
func Bind(m Comp, f func(int32) Comp) Comp {
	if m.Rest == nil {
		return f(m.Value)
	}
	return Comp{Name: m.Name, Rest: func(v int32) Comp { return Bind(m.Rest(v), f) }}
}

// Lift2 applies op to the results of x and y. The questions of x come first.
func Lift2(op func(a, b int32) int32, x, y Comp) Comp {
	return Bind(x, func(a int32) Comp {
		return Bind(y, func(b int32) Comp { return Answer(op(a, b)) })
	})
}

// Supply replies with value whenever m asks about name: the paper's letv.
func Supply(m Comp, name string, value int32) Comp {
	switch {
	case m.Rest == nil: // finished
		return m
	case m.Name == name: // ours
		return Supply(m.Rest(value), name, value)
	default: // somebody else's
		return Comp{Name: m.Name, Rest: func(v int32) Comp { return Supply(m.Rest(v), name, value) }}
	}
}

// Handle lets h reply to every question of m. A reply may ask questions of its own.
func Handle(m Comp, h func(name string) Comp) Comp {
	if m.Rest == nil {
		return m
	}
	reply := h(m.Name)
	return Bind(reply, func(v int32) Comp { return Handle(m.Rest(v), h) })
}
