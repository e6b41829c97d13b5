// Package assert lets a program check itself as it runs.
package assert

import (
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/wasm"
)

// Add has c's outermost handler answer for assert and positive too.
func Add(c *imp.Compiler) {
	// BEGIN SOLUTION
	c.Builtins["assert"] = imp.Builtin{Params: []typed.Type{typed.Bool}, Result: imp.Unit, Code: func(call *capture.Call) wasm.Code {
		return imp.Statement(c.Heap.TrapIf(wasm.Eqz(call.Args[0]), "assertion failed"))
	}}
	c.Builtins["positive"] = imp.Builtin{Params: []typed.Type{typed.Int}, Result: typed.Int, Code: func(call *capture.Call) wasm.Code {
		n := &alloc.Variable{Bound: call.Args[0]}
		check := c.Heap.TrapIf(wasm.Binary(wasm.LeS, n.Read(), wasm.Const(0)), "not positive")
		return n.Store(wasm.Seq(check, n.Read()))
	}}
	// END SOLUTION
}
