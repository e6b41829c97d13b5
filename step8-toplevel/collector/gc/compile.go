// Package gc gives the functional language a copying garbage collector, which is in
// collector.let. Objects now move, so wherever a collection may start, every pointer
// that will be used again must be a root. This file sees to it that each is.
package gc

import (
	_ "embed"
	"io"
	"slices"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/collector/roots"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/wasm"
)

//go:embed collector.let
var collector string

// Compiler is the functional stage's, with a collector: a [compile.Lang].
type Compiler struct {
	*compile.Compiler
	Roots *roots.Saver
	base  *capture.Compiler
}

// New takes what [compile.New] does.
func New(base *capture.Compiler, file string, trace io.Writer) *Compiler {
	c := &Compiler{Compiler: compile.New(base, file, trace), base: base}
	c.Heap.Runtime.Add("collector.let", collector)
	c.Heap.MaxPages = 1<<31/wasm.PageSize - 1 // so an address is a positive int
	c.Roots = roots.NewSaver(c.Compiler, base.Explain)
	c.Heap.Manager = manager{c.Heap.Manager, c}
	c.Calls.OnSites(c.Roots.Function)
	base.AddDecider(c.decide)
	return c
}

// decide makes a root of each let that holds a pointer. What becomes of it is for the earlier stages to say.
func (c *Compiler) decide(v *alloc.Variable, body wasm.Code, earlier capture.Decider) wasm.Code {
	if c.IsPointer(v) {
		body = wasm.Seq(c.Roots.Stored(v), body)
	}
	return earlier(v, body)
}

// While keeps the parameters that a loop needs.
func (c *Compiler) While(at source.Span, cond, body typed.Expr) typed.Expr {
	x := c.Compiler.While(at, cond, body)
	x.Code = effect.Map(x.Code, func(loop wasm.Code) wasm.Code { return imp.Statement(c.Roots.Loop(wasm.Discard(loop))) })
	return x
}

// Assign runs the value first. Otherwise the address of the var's cell would wait on the operand stack.
func (c *Compiler) Assign(name let.Name, value typed.Expr) typed.Expr {
	computed := new(alloc.Variable)
	value.Code = effect.Map(value.Code, func(code wasm.Code) wasm.Code {
		computed.Bound = code
		return computed.Read()
	})
	x := c.Compiler.Assign(name, value)
	x.Code = effect.Lift2(c.written, effect.Map(x.Code, computed.Store), c.base.Var(name))
	return x
}

// written tells the roots of an assignment. Reply is to a question that was asked only to learn which var is meant.
func (c *Compiler) written(assignment, reply wasm.Code) wasm.Code {
	return imp.Statement(wasm.Seq(wasm.Discard(assignment), c.Roots.Assigned(alloc.Unread(reply))))
}

// A manager keeps pointers where the collector can find them.
type manager struct {
	object.Manager
	c *Compiler
}

// Read pins each read of a pointer. Inlined further on, it would keep the object alive until then.
func (manager) Read(variable wasm.Code) wasm.Code { return wasm.Mark(variable, wasm.Volatile) }

// Stored makes a root of an operand that waits in a local.
func (m manager) Stored(v *alloc.Variable) wasm.Code { return m.c.Roots.Stored(v) }

// Push lets no pointer wait on the operand stack while a later operand may allocate.
// Nothing could reach it there, to mend it when its object moves.
func (m manager) Push(operands []object.Value) wasm.Code {
	first := slices.IndexFunc(operands, func(x object.Value) bool { return x.Pointer })
	if first < 0 || !slices.ContainsFunc(operands[first+1:], func(x object.Value) bool { return x.Code.Impure() }) {
		return m.Manager.Push(operands)
	}
	return m.c.Heap.Hold(operands, object.ReadAll)
}
