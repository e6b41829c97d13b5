// Package wasm embeds the integer core of WebAssembly in Go, as the paper's
// Wasm module does in OCaml.
//
// Build a [Code] from the constructors, assemble it into a [Body] and put that
// in a [Module], which can be read in two ways: as text and as binary. Every
// value is an i32 and every function returns one. The package checks limits,
// not stack discipline; the engine that loads a module validates it.
package wasm

// Code is an immutable sequence of instructions, possibly with holes in it.
// The zero Code is empty. Joining two takes constant time and shares both.
type Code struct {
	// The code is front and then one instruction. Holding that instruction
	// here means that a constant allocates nothing, and an addition only once.
	front  any // nil, a *pair, a deferred *Code or a Hole
	arg    int32
	op     Op
	impure bool
}

type pair struct{ left, right Code }

// A Hole stands for code that is decided later, by [Code.Fill]. What it
// holds is up to the compiler that makes it; a pointer costs no allocation.
type Hole any

// Seq joins pieces of code, in order.
func Seq(parts ...Code) Code {
	var all Code
	for _, part := range parts {
		all = join(all, part)
	}
	return all
}

func join(a, b Code) Code {
	impure := a.impure || b.impure
	switch {
	case a.op == opNone && b.front == nil:
		return Code{a.front, b.arg, b.op, impure}
	case a.op == opNone && a.front == nil:
		return Code{b.front, b.arg, b.op, impure}
	case b.op == opNone && b.front == nil:
		return Code{a.front, a.arg, a.op, impure}
	}
	return Code{front: &pair{a, b}, impure: impure}
}

// Const pushes n.
func Const(n int32) Code { return Code{op: OpConst, arg: n} }

// Binary runs x, then y, then op.
func Binary(op BinaryOp, x, y Code) Code { return join(join(x, y), Code{op: Op(op)}) }

// Eqz runs x and leaves 1 if it gave 0, or else 0.
func Eqz(x Code) Code { return join(x, Code{op: opEqz}) }

// Drop runs x and discards its value.
func Drop(x Code) Code { return join(x, Code{op: opDrop}) }

// LocalGet pushes a local. A function's parameters are its first locals.
func LocalGet(local int) Code { return Code{op: OpLocalGet, arg: int32(local)} }

// LocalSet pops a value into a local.
func LocalSet(local int) Code { return Code{op: OpLocalSet, arg: int32(local)} }

// Call runs the arguments, then calls f.
func Call(f FuncIndex, args ...Code) Code {
	return join(Seq(args...), Code{op: OpCall, arg: int32(f)})
}

// If runs cond, and then yes if it gave anything but 0, or else no. Each leaves one value.
func If(cond, yes, no Code) Code {
	return Seq(cond, Code{op: opIf}, yes, Code{op: opElse}, no, Code{op: opEnd})
}

// EmptyLoop does nothing, but engines check for interruption at loops.
func EmptyLoop() Code { return join(Code{op: opLoop}, Code{op: opEnd}) }

// Deferred stands for whatever *c holds when the code is assembled.
func Deferred(c *Code) Code { return Code{front: c} }

// Leave returns the code that consists of the hole h, which must not be nil.
func Leave(h Hole) Code { return Code{front: h} }

// Hole returns h if c is exactly Leave(h), and nil otherwise.
func (c Code) Hole() Hole {
	switch c.front.(type) {
	case *pair, *Code:
		return nil
	}
	if c.op != opNone {
		return nil
	}
	return c.front
}

// Constant returns n if c is exactly Const(n).
func (c Code) Constant() (n int32, ok bool) {
	return c.arg, c.front == nil && c.op == OpConst
}

// MarkImpure marks c as code that may trap or never finish. The mark changes
// no instruction; it spreads to all the code that is built from c.
func MarkImpure(c Code) Code {
	c.impure = true
	return c
}

// Impure reports whether c holds code marked by [MarkImpure].
func (c Code) Impure() bool { return c.impure }
