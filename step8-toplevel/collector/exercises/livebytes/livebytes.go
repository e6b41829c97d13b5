// Package livebytes lets a program ask how much of its memory is live.
package livebytes

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/collector/gc"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/wasm"
)

// Add gives c the built-in live.
func Add(c *gc.Compiler) {
	// BEGIN SOLUTION
	c.Heap.Runtime.Add("livebytes", "let fun live_bytes() = more(0); next - from in")
	c.Builtins["live"] = compile.Form{Type: check.Takes(typed.Int), Code: func(at source.Span, _ compile.Operands) wasm.Code {
		return c.Heap.Allocating(at, "live_bytes")
	}}
	// END SOLUTION
}
