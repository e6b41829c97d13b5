package wasm

import (
	"encoding/binary"
	"iter"
	"slices"
)

// A Body is finished code: it has no holes and takes a few bytes an instruction.
type Body struct {
	bytes  []byte
	labels labels
}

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
	// A long sum is a million joins deep, so the stack is ours and not Go's. It holds
	// nodes whose left part is under way, and under a nil, those whose middle is.
	stack := make([]*node, 0, 32)
	pop := func() (n *node) {
		n, stack = stack[len(stack)-1], stack[:len(stack)-1]
		return n
	}
	out := make([]byte, 0, 48)
	var control blocks
	var found labels
	var borders []border
	for len(out) <= MaxCodeSize {
		for ; c.node != nil; c = c.left {
			stack = append(withRoom(stack, 1), c.node)
		}
		if len(stack) == 0 {
			break
		}
		n := pop()
		if n == nil {
			n = pop()
		} else if c = n.open(fill); c.node != nil && n.op != opNone {
			stack = append(withRoom(stack, 2), n, nil)
			continue
		}
		out = withRoom(out, 1+binary.MaxVarintLen32)
		switch {
		case n.op > OpBrIf:
			out = Instr{n.op, n.arg}.appendTo(out)
		case n.op != opNone:
			out = control.appendTo(out, n)
		case n == endOfPhrase:
			borders = append(borders, border{offset: len(out)})
		default:
			if l, ok := n.middle.(labelled); ok {
				found = found.with(len(out), l.label)
			} else if p, ok := n.middle.(*phrase); ok && len(out) < maxPlaced {
				borders, stack = append(borders, border{len(out), p.origin}), append(stack, endOfPhrase)
			}
		}
	}
	return Body{out, found}.place(borders)
}

// open returns the code in the middle of n.
func (n *node) open(fill func(Hole) Code) Code {
	switch middle := n.middle.(type) {
	case nil, *Target, labelled:
		return Code{}
	case *node:
		return Code{middle}
	case *Code:
		return *middle
	case *phrase:
		return middle.code
	}
	return fill(n.middle)
}

// Visit calls visit on each hole, and on the holes of the code that visit
// returns, in no particular order.
func (c Code) Visit(visit func(Hole) Code) {
	for stack := append(make([]Code, 0, 16), c); len(stack) > 0; {
		c, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if c.node != nil {
			stack = append(stack, c.left, c.open(visit))
		}
	}
}

// withRoom doubles a list that has no room for n more. Append grows a long one by a quarter, and so copies it too often.
func withRoom[T any](list []T, n int) []T {
	if cap(list)-len(list) < n {
		return slices.Grow(list, len(list))
	}
	return list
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
