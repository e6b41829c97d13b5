package wasm

import (
	"iter"
	"slices"
)

// A Body is finished code: it has no holes and takes a few bytes an instruction.
type Body struct{ bytes []byte }

// Assemble finishes code that has no holes.
func (c Code) Assemble() Body {
	return c.Fill(func(Hole) Code { panic("wasm: Assemble found a hole; use Fill") })
}

// Fill finishes the code. It calls fill on each hole, in the order in which
// the instructions stand, and puts the result there, which may itself have holes.
//
// Shared code can be exponentially long, so Fill gives up just past
// [MaxCodeSize]; [Module.Define] refuses such a body.
func (c Code) Fill(fill func(Hole) Code) Body {
	// A step is work put off: the code in next, if any, and then last.
	type step struct {
		next *Code
		last Instr
	}
	// A long sum is a million joins deep, so the stack is ours and not Go's.
	stack := make([]step, 0, 32)
	out := make([]byte, 0, 48)
	for len(out) <= MaxCodeSize {
		last := Instr{c.op, c.arg}
		if c.front != nil {
			if len(stack) == cap(stack) {
				stack = slices.Grow(stack, len(stack)) // append grows too timidly
			}
			var next *Code
			switch front := c.front.(type) {
			case *pair:
				c, next = front.left, &front.right
			case *Code:
				c = *front
			default:
				c = fill(front)
			}
			if next != nil || last.Op != opNone {
				stack = append(stack, step{next, last})
			}
			continue
		}
		for {
			if last.Op != opNone {
				out = last.appendTo(out)
			}
			if len(stack) == 0 {
				return Body{out}
			}
			top := &stack[len(stack)-1]
			if top.next != nil {
				c, top.next = *top.next, nil
				break
			}
			last, stack = top.last, stack[:len(stack)-1]
		}
	}
	return Body{out}
}

// Visit calls visit on each hole, and on the holes of the code that visit
// returns, in no particular order.
func (c Code) Visit(visit func(Hole) Code) {
	stack := append(make([]Code, 0, 16), c)
	for len(stack) > 0 {
		c, stack = stack[len(stack)-1], stack[:len(stack)-1]
		switch front := c.front.(type) {
		case nil:
		case *pair:
			stack = append(stack, front.left, front.right)
		case *Code:
			stack = append(stack, *front)
		default:
			stack = append(stack, visit(front))
		}
	}
}

// Instrs yields the body's instructions in order.
func (b Body) Instrs() iter.Seq[Instr] {
	return func(yield func(Instr) bool) {
		for rest := b.bytes; len(rest) > 0; {
			var instr Instr
			if instr, rest = decode(rest); !yield(instr) {
				return
			}
		}
	}
}

// Size is the length of the body's binary encoding.
func (b Body) Size() int { return len(b.bytes) }
