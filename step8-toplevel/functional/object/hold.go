package object

import (
	"slices"

	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/wasm"
)

// A Value is code, and whether what it leaves is the address of an object.
type Value struct {
	Code    wasm.Code
	Pointer bool
}

// A Held returns code that reads a value which has been computed already.
type Held func() wasm.Code

// Hold runs values from left to right, keeps each in a local, and then runs the code from use.
func (h *Heap) Hold(values []Value, use func([]Held) wasm.Code) wasm.Code {
	return h.hold(values, isConstant, use)
}

func isConstant(code wasm.Code) bool {
	_, ok := code.Constant()
	return ok
}

// isNamed reports whether code is a constant or the read of a let, which are the same whenever they are run.
func isNamed(code wasm.Code) bool {
	_, isRead := code.Unmarked().Hole().(*alloc.Variable)
	return isRead || isConstant(code)
}

// hold is Hold, but gives no local to a value that can wait to be run where it is used.
func (h *Heap) hold(values []Value, canWait func(wasm.Code) bool, use func([]Held) wasm.Code) wasm.Code {
	held, locals := make([]Held, len(values)), make([]*alloc.Variable, len(values))
	for i, value := range values {
		if canWait(value.Code) {
			held[i] = func() wasm.Code { return value.Code }
		} else {
			locals[i] = &alloc.Variable{Bound: value.Code}
			held[i] = locals[i].Read
		}
	}
	code := use(held)
	for i, v := range slices.Backward(locals) {
		switch {
		case v == nil:
		case v.Uses == 0:
			code = wasm.Seq(wasm.Discard(v.Bound), code)
		case values[i].Pointer:
			code = v.Store(wasm.Seq(h.Manager.Stored(v), code))
		default:
			code = v.Store(code)
		}
	}
	return code
}

// ReadAll pushes each.
func ReadAll(held []Held) (code wasm.Code) {
	for _, read := range held {
		code = wasm.Seq(code, read())
	}
	return code
}

// A Manager has a say wherever code handles the address of an object.
type Manager interface {
	// Read is given code that reads an address from a variable, and returns the code to use.
	Read(variable wasm.Code) wasm.Code
	// Stored returns what follows the store of an address that Hold keeps.
	Stored(v *alloc.Variable) wasm.Code
	// Push returns code that leaves the operands of a call on the stack.
	Push(operands []Value) wasm.Code
}

// plain has nothing to add: an object stays where it was made.
type plain struct{}

func (plain) Read(variable wasm.Code) wasm.Code { return variable }

func (plain) Stored(*alloc.Variable) wasm.Code { return wasm.Code{} }

func (plain) Push(operands []Value) (code wasm.Code) {
	for _, x := range operands {
		code = wasm.Seq(code, x.Code)
	}
	return code
}
