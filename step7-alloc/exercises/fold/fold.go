// Package fold adds constants at compile time.
package fold

import (
	"example.com/vareffect/step7-alloc/codegen"
	"example.com/vareffect/wasm"
)

// Compile inherits Int and Observe.
type Compile struct{ codegen.Compile }

// Add emits an addition only if it has to.
func (c Compile) Add(x, y wasm.Code) wasm.Code {
	// BEGIN SOLUTION
	a, xKnown := x.Constant()
	b, yKnown := y.Constant()
	switch {
	case xKnown && yKnown:
		return wasm.Const(a + b)
	case xKnown && a == 0:
		return y
	case yKnown && b == 0:
		return x
	}
	return c.Compile.Add(x, y)
	// END SOLUTION
}
