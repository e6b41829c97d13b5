// Package compile gives each phrase of the functional language its two meanings.
// The code now depends on the types, and on what a name is, so the compiler
// waits at each phrase until the checker has been there.
package compile

import (
	"io"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/tail"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/call"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/closure"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/step8-toplevel/functional/wasi"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/wasm"
)

// Lang is the functional language as a compiler means it.
type Lang = fn.Lang[typed.Expr, typed.Checked]

// Compiler is the imperative stage's statements, with objects: a [Lang]. Close it when its program is done.
type Compiler struct {
	*imp.Compiler // for the phrases that need no table of names and no heap, such as if and while
	fn.TypeLang[typed.Checked]
	Checker  *check.Checker
	Heap     *object.Heap
	Calls    *call.Calls
	Builtins map[string]Form
	base     *capture.Compiler
	closures *closure.Closures
	command  *wasi.Command
	shapes   map[*types.Case]*object.Shape
	tuples   map[typed.Type]*object.Shape
	result   typed.Type
}

// New extends base, whose module must still be empty. A trap's message will name file. Trace may be nil.
func New(base *capture.Compiler, file string, trace io.Writer) *Compiler {
	return On(object.New(base.Module), base, file, trace)
}

// On is New for a heap that is managed in another way.
func On(heap *object.Heap, base *capture.Compiler, file string, trace io.Writer) *Compiler {
	c := &Compiler{Heap: heap, base: base, shapes: map[*types.Case]*object.Shape{}, tuples: map[typed.Type]*object.Shape{}}
	c.Checker = check.New(func(name string) check.Rule { return c.Builtins[name].Type }, trace)
	c.command = wasi.New(base.Module, heap, file)
	c.TypeLang, c.Builtins = c.Checker, c.builtins()
	c.Compiler = imp.Statements(base, trace, closure.Cells{Heap: heap, IsPointer: c.Checker.IsPointer})
	tail.Add(base)
	c.Calls = call.New(base)
	c.closures = closure.New(base, c.Calls, heap, c.IsPointer)
	return c
}

// Closures compiles function values, and calls of them.
func (c *Compiler) Closures() *closure.Closures { return c.closures }

// IsPointer reports whether the local of one of the program's variables holds the address of an object.
func (c *Compiler) IsPointer(v *alloc.Variable) bool {
	return c.Checker.IsPointer(v.Name) || c.Vars().Escapes(v)
}

// Observe emits a command that runs the program and prints its result.
func (c *Compiler) Observe(program typed.Expr) {
	result := c.Checker.Program(program.Type)
	if c.result = result.Type; c.result != imp.Unit && printers[c.result] == "" {
		source.Fail(result.At, "Type error: a program's result must be an int, a bool, a string or unit, but this is %s", result.Type)
	}
	body := effect.Top(effect.Handle(program.Code, resuming(effect.Ask[wasm.Code])))
	main := c.base.Module.Declare("main")
	if err := c.Calls.Define(main, nil, body); err != nil {
		source.Fail(nowhere, "The program %v", err)
	}
	c.closures.Finish()
	run := wasm.Call(main)
	if c.result != imp.Unit {
		run = c.Heap.Runtime.Call(printers[c.result], run)
	}
	c.command.Finish(wasm.Drop(run))
	c.base.Target.Emit(c.base.Module)
}

// Result is the type of the program that was observed.
func (c *Compiler) Result() typed.Type { return c.result }

// Outside and Chain are for the capstone's checker, which hears of no name here. So they panic.
func (*Compiler) Outside(effect.Handler[*typed.Found], effect.Handler[wasm.Code]) {
	panic("compile: use Builtins, not Outside")
}
func (*Compiler) Chain(bool) *typed.Chain { panic("compile: use Block, not Chain") }

// Places is the capstone's, for the module that is emitted.
func (c *Compiler) Places() func(wasm.FuncIndex) let.Name {
	declared := c.base.Places()
	return func(f wasm.FuncIndex) let.Name { return declared(c.command.Declared(f)) }
}

// Close frees the program's types.
func (c *Compiler) Close() { c.Checker.Table.Forget() }
