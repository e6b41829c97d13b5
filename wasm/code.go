// Package wasm embeds the integer core of WebAssembly in Go, as the paper's
// Wasm module does in OCaml.
//
// Build a [Code] from the constructors, assemble it into a [Body] and put that
// in a [Module], which can be read in two ways: as text and as binary. Every
// value is an i32, and a function returns one unless it is declared void. The package
// checks limits, not stack discipline; the engine that loads a module validates it.
package wasm

// Code is an immutable sequence of instructions, possibly with holes in it.
// The zero Code is empty. Joining two takes constant time and shares both.
type Code struct {
	// One word, so that compilers can pass it around in registers.
	*node
}

// A node is the code of left, then of middle, then one instruction. Any may be absent.
type node struct {
	left   Code
	middle any // a *node, a deferred *Code, a *Target, a *phrase, a label or a Hole
	arg    int32
	op     Op
	marks  Marks
}

// A Hole stands for code that is decided later, by [Code.Fill].
// What it holds is up to the compiler that makes it.
type Hole any

// Seq joins pieces of code, in order.
func Seq(parts ...Code) Code {
	var all Code
	for _, part := range parts {
		switch {
		case all.node == nil:
			all = part
		case part.node != nil:
			all = join(all, part, Instr{})
		}
	}
	return all
}

func join(a, b Code, last Instr) Code {
	n := &node{left: a, arg: last.Arg, op: last.Op, marks: a.Marks() | b.Marks()}
	if hole := b.Hole(); hole != nil {
		n.middle = hole // which lets b be freed
	} else if b.node != nil {
		n.middle = b.node
	}
	return Code{n}
}

// second returns the b that join was given.
func (n *node) second() Code {
	if n.middle == nil {
		return Code{}
	} else if b, ok := n.middle.(*node); ok {
		return Code{b}
	}
	return Leave(n.middle)
}

// Const pushes n.
func Const(n int32) Code { return Instr{OpConst, n}.Code() }

// Binary runs x, then y, then op.
func Binary(op BinaryOp, x, y Code) Code { return join(x, y, Instr{Op: Op(op)}) }

// Unary runs x, then op.
func Unary(op UnaryOp, x Code) Code { return join(x, Code{}, Instr{Op: Op(op)}) }

// Eqz runs x and leaves 1 if it gave 0, or else 0.
func Eqz(x Code) Code { return join(x, Code{}, Instr{Op: OpEqz}) }

// Drop runs x and discards its value.
func Drop(x Code) Code { return join(x, Code{}, Instr{Op: OpDrop}) }

// LocalGet pushes a local. A function's parameters are its first locals.
func LocalGet(local int) Code { return Instr{OpLocalGet, int32(local)}.Code() }

// LocalSet pops a value into a local.
func LocalSet(local int) Code { return Instr{OpLocalSet, int32(local)}.Code() }

// Call runs the arguments, then calls f.
func Call(f FuncIndex, args ...Code) Code {
	half := min(1, len(args))
	return join(Seq(args[:half]...), Seq(args[half:]...), Instr{OpCall, int32(f)})
}

// Deferred stands for whatever *c holds when the code is assembled.
func Deferred(c *Code) Code { return Code{&node{middle: c}} }

// Leave returns the code that consists of the hole h, which must not be nil.
func Leave(h Hole) Code { return Code{&node{middle: h}} }

// Hole returns h if c is Leave(h), and nil otherwise.
func (c Code) Hole() Hole {
	if c.node == nil || c.left.node != nil || c.op != opNone {
		return nil
	}
	switch c.middle.(type) {
	case *node, *Code, *phrase, labelled:
		return nil
	}
	return c.middle
}

// Constant returns n if c is Const(n).
func (c Code) Constant() (n int32, ok bool) {
	if c = c.bare(); c.node == nil || c.op != OpConst {
		return 0, false
	}
	return c.arg, true
}
