package wasm

// If runs cond, and then yes if it gave anything but 0, or else no. Each leaves one value.
func If(cond, yes, no Code) Code { return branch(Instr{Op: OpIf}, cond, yes, no) }

// When is [If] for code that leaves no value. No may be empty.
func When(cond, yes, no Code) Code { return branch(Instr{OpIf, otherType}, cond, yes, no) }

func branch(opening Instr, cond, yes, no Code) Code {
	return join(join(join(cond, Code{}, opening), yes, Instr{Op: OpElse}), no, Instr{Op: OpEnd})
}

// A Target is where a jump goes: to the end of a block, or to the start of a loop.
// Make one with new, and give it to one block or loop.
//
// Wasm names a target by the number of blocks in between, which is known only
// when the code is assembled.
type Target struct {
	// Value says that the block or loop leaves a value. A jump out of such a block brings one.
	Value bool
	depth int // of the code directly inside it, while that is being assembled
}

// Block runs body. A jump to t leaves it.
func Block(t *Target, body Code) Code { return t.around(OpBlock, body) }

// Loop runs body once. A jump to t starts it again.
func Loop(t *Target, body Code) Code { return t.around(OpLoop, body) }

func (t *Target) around(op Op, body Code) Code {
	first := &node{middle: t, op: op}
	if t.Value {
		first.arg = otherType
	}
	return join(Code{first}, body, Instr{Op: OpEnd})
}

// EmptyLoop does nothing, but engines check for interruption at loops.
//
// Deprecated: Package run adds its own checks, so code needs none.
func EmptyLoop() Code { return Loop(new(Target), Code{}) }

// Br jumps to t, whose block or loop must be around it.
func Br(t *Target) Code { return Code{&node{middle: t, op: OpBr}} }

// BrIf runs cond, and jumps to t if it gave anything but 0.
func BrIf(t *Target, cond Code) Code { return Seq(cond, Code{&node{middle: t, op: OpBrIf}}) }

// Return runs x and leaves the function with its value.
func Return(x Code) Code { return join(x, Code{}, Instr{Op: OpReturn}) }

// Unreachable traps.
func Unreachable() Code { return Instr{Op: OpUnreachable}.Code() }

// blocks is what assembling has to remember of control.
type blocks struct {
	open      []*Target // outermost first; nil for one that has no target
	afterElse int       // the offset just after the last else
}

// appendTo appends the control instruction of n, and notes what it opens or closes.
func (b *blocks) appendTo(out []byte, n *node) []byte {
	instr := Instr{n.op, n.arg}
	t, _ := n.middle.(*Target)
	switch depth := len(b.open); {
	case n.op == OpElse:
		b.afterElse = len(out) + 1
	case n.op == OpEnd && depth > 0:
		if b.open = b.open[:depth-1]; b.afterElse == len(out) {
			out, b.afterElse = out[:len(out)-1], 0 // as assemblers do, leave out an empty else
		}
	case forms[n.op] == opening:
		if b.open = append(b.open, t); t != nil {
			t.depth = depth + 1
		}
	case t != nil:
		if t.depth == 0 || t.depth > depth || b.open[t.depth-1] != t {
			panic("wasm: a jump is outside the block or loop of its target")
		}
		instr.Arg = int32(depth - t.depth)
	}
	return instr.appendTo(out)
}

// Discard means what [Drop] does, but where x ends in a constant it leaves that out instead.
func Discard(x Code) Code {
	var before Code
	last := x
	for last.node != nil && last.op == opNone {
		if second, ok := last.middle.(*node); ok {
			before, last = Seq(before, last.left), Code{second}
		} else if p, ok := last.middle.(*phrase); ok {
			return Mark(Seq(before, From(Discard(p.code), p.origin)), x.Marks())
		} else if last.middle == nil {
			last = last.left
		} else {
			break
		}
	}
	if _, ok := last.Constant(); ok {
		return Mark(before, x.Marks())
	}
	if cond, yes, no, ok := last.asIf(); ok {
		return Mark(Seq(before, When(cond, Discard(yes), Discard(no))), x.Marks())
	}
	return Drop(x)
}

// VisitLast calls visit on each hole after which c does nothing more: the one at
// its end, or if it ends in an [If], those at the ends of the branches.
func (c Code) VisitLast(visit func(Hole) Code) {
	for c.node != nil {
		switch _, yes, no, isIf := c.asIf(); {
		case isIf:
			yes.VisitLast(visit)
			c = no
		case c.op != opNone:
			return
		case c.middle == nil:
			c = c.left
		default:
			c = c.open(visit)
		}
	}
}

// asIf takes apart what [If] made.
func (c Code) asIf() (cond, yes, no Code, ok bool) {
	is := func(c Code, op Op) bool { return c.node != nil && c.op == op && c.arg == 0 }
	if is(c, OpEnd) && is(c.left, OpElse) && is(c.left.left, OpIf) {
		return c.left.left.left, c.left.second(), c.second(), true
	}
	return cond, yes, no, false
}
