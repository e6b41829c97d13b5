// Package closure makes functions values. The capstone's boundary has already found
// what a function captures, and a call passes that after the arguments. A closure is
// such a call, put off: the captures wait in an object until the arguments come.
package closure

import (
	"fmt"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/functional/call"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/wasm"
)

// Closures compiles the function values of one program.
type Closures struct {
	c         *capture.Compiler
	calls     *call.Calls
	heap      *object.Heap
	isPointer func(*alloc.Variable) bool
	of        map[wasm.FuncIndex]*closure
	all       []*closure // in the order in which they were first needed
}

// A closure is what a function needs only if it is used as a value.
type closure struct {
	at       source.Span
	function wasm.FuncIndex
	arity    int
	captures []*alloc.Variable
	shape    *object.Shape
	maker    wasm.FuncIndex // takes the captures, and gives an object
	stub     wasm.FuncIndex // takes the arguments and that object, and makes the call
}

// New returns the closures of the program that c compiles. IsPointer says what a variable's local holds.
func New(c *capture.Compiler, calls *call.Calls, heap *object.Heap, isPointer func(*alloc.Variable) bool) *Closures {
	return &Closures{c: c, calls: calls, heap: heap, isPointer: isPointer, of: map[wasm.FuncIndex]*closure{}}
}

// Value asks for a call with no arguments, so the reply pushes just the captures. Where the
// call would be, they go into an object. A recursive function may yet capture more, so that waits.
func (cs *Closures) Value(name let.Name, arity int) alloc.Comp {
	return effect.Map(cs.c.CallBy(name, wasm.Code{}, func(f wasm.FuncIndex) wasm.Code {
		return (&call.Site{At: name, Callee: f, Choose: func(s *call.Site) { cs.pack(s, arity) }}).Hole()
	}), wasm.MarkImpure)
}

func (cs *Closures) pack(s *call.Site, arity int) {
	f := s.Callee
	if cs.of[f] == nil {
		cs.declare(s.At, f, arity, s.Captures)
	}
	fate := "none, so it is static"
	if s.Captures == nil {
		s.Code = cs.heap.New(s.At, cs.of[f].shape)
	} else {
		s.Kind, s.Callee, fate = call.Allocates, cs.of[f].maker, alloc.Names(s.Captures)
	}
	if cs.c.Explain != nil {
		fmt.Fprintf(cs.c.Explain, ";; closure of %s (%s): captures: %s\n", cs.c.Module.ID(f), s.At.Position(), fate)
	}
}

// Call runs a closure and then the arguments, and calls the closure's stub.
func (cs *Closures) Call(at source.Span, closure object.Value, args []object.Value) wasm.Code {
	return cs.heap.Hold([]object.Value{closure}, func(held []object.Held) wasm.Code {
		takes := cs.c.Module.Type(len(args) + 1)
		return wasm.Seq(cs.heap.Manager.Push(args), held[0](), object.Slot(held[0]()), call.Through(at, takes))
	})
}
