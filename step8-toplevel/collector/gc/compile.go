// Package gc gives the functional language a copying garbage collector, which is in
// collector.let. Objects now move, so wherever a collection may start, every pointer
// that will be used again must be a root. This file sees to it that each is.
package gc

import (
	_ "embed"
	"io"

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
	naive bool
}

const maxPages = 1<<31/wasm.PageSize - 1 // so an address is a positive int

// New takes what [compile.New] does.
func New(base *capture.Compiler, file string, trace io.Writer) *Compiler {
	c := &Compiler{base: base}
	heap := object.Managed(base.Module, manager{c}, maxPages, "collector.let", collector)
	c.Compiler = compile.On(heap, base, file, trace)
	c.Roots = roots.NewSaver(c.Compiler, base.Explain)
	base.AddDecider(c.Roots.Decide)   // it hears of each let,
	c.Calls.OnSites(c.Roots.Function) // and of each call
	return c
}

// While keeps the parameters that a loop needs.
func (c *Compiler) While(at source.Span, cond, body typed.Expr) typed.Expr {
	x := c.Compiler.While(at, cond, body)
	x.Code = effect.Map(x.Code, func(loop wasm.Code) wasm.Code { return imp.Statement(c.Roots.Loop(wasm.Discard(loop))) })
	return x
}

// Assign runs the value first. Otherwise the address of the var's cell would wait on the operand stack.
func (c *Compiler) Assign(name let.Name, value typed.Expr) typed.Expr {
	assign := func(reply, value wasm.Code) wasm.Code {
		v, computed := reply.Hole().(*alloc.Variable), &alloc.Variable{Bound: value}
		return imp.Statement(computed.Store(c.Roots.Assignment(v, c.Vars().Assign(name, reply, computed.Read()))))
	}
	return compile.After(c.Compiler.Assign(name, value).Type, func(*typed.Found) alloc.Comp {
		return effect.Lift2(assign, c.base.Var(name), value.Code)
	})
}

// A manager keeps pointers where the collector can find them.
type manager struct{ c *Compiler }

// Read pins each read of a pointer. Inlined further on, it would keep the object alive until then.
func (manager) Read(variable wasm.Code) wasm.Code { return wasm.Mark(variable, wasm.Volatile) }

// Stored makes a root of an operand that waits in a local.
func (m manager) Stored(v *alloc.Variable) wasm.Code { return m.c.Roots.Stored(v) }

// Push lets no pointer wait on the operand stack while a later operand may allocate.
// Nothing could reach it there, to mend it when its object moves.
func (m manager) Push(operands []object.Value) (code wasm.Code) {
	waits := false
	for _, x := range operands {
		if waits && x.Code.Impure() && !m.c.naive {
			return m.c.Heap.Hold(operands, object.ReadAll)
		}
		code, waits = wasm.Seq(code, x.Code), waits || x.Pointer
	}
	return code
}
