// Package codegen compiles step 1's language by changing the domain from
// integers to Wasm code: the paper's EvalInt_wasm.
package codegen

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
)

// Compile is the arith.Lang in which an expression means the code that leaves
// its value on the stack. Emit receives the finished module.
type Compile struct{ Emit func(*wasm.Module) }

// Int pushes n.
func (Compile) Int(n int32) wasm.Code { return wasm.Const(n) }

// Add is the code of x, the code of y, and i32.add.
func (Compile) Add(x, y wasm.Code) wasm.Code { return wasm.Binary(wasm.Add, x, y) }

// Observe makes the program a module of its own.
func (c Compile) Observe(program wasm.Code) {
	c.Finish(new(wasm.Module), wasm.Func{Body: program.Assemble()})
}

// Finish adds main to m as its exported function "start", and emits m.
func (c Compile) Finish(m *wasm.Module, main wasm.Func) {
	start := m.Declare("")
	if err := m.Define(start, main); err != nil {
		source.Fail(source.Span{}, "The program %v", err)
	}
	m.Export("start", start)
	c.Emit(m)
}
