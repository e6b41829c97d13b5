package wasm

// Marks say what a compiler may not do with some code. They change no
// instruction, and spread to all the code that is built from it.
type Marks uint8

// The marks.
const (
	Impure   Marks = 1 << iota // it may trap, never finish or change something: it can be neither moved nor dropped
	Volatile                   // it reads something that changes: it can be dropped, but not moved
)

// Mark returns c with more marks.
func Mark(c Code, marks Marks) Code {
	if marks == 0 {
		return c
	}
	return Code{&node{left: c, marks: c.Marks() | marks}}
}

// Marks returns the marks of c and of all the code that it holds, but for holes and deferred code.
func (c Code) Marks() Marks {
	if c.node == nil {
		return 0
	}
	return c.marks
}

// MarkImpure marks c as [Impure].
func MarkImpure(c Code) Code { return Mark(c, Impure) }

// Impure reports whether c holds code that is marked [Impure].
func (c Code) Impure() bool { return c.Marks()&Impure != 0 }

// Unmarked returns what was given to [Mark] or [From] to make c, or else c.
func (c Code) Unmarked() Code {
	if c = c.bare(); c.node != nil && c.middle == nil && c.op == opNone {
		return c.left.Unmarked()
	}
	return c
}
