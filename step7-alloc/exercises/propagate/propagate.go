// Package propagate spends no local on a constant or a copy.
package propagate

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/wasm"
)

// Compiler is step 7's, with a new Let.
type Compiler struct{ *alloc.Compiler }

// Let substitutes constants and copies, and leaves the rest to c.Compiler.
func (c Compiler) Let(name let.Name, bound, body alloc.Comp) alloc.Comp {
	// BEGIN SOLUTION
	return effect.Bind(bound, func(code wasm.Code) alloc.Comp {
		if _, ok := code.Constant(); ok {
			return effect.Handle(body, c.Binding(name, func() wasm.Code { return code }))
		}
		// The read of an inlined variable is no copy: it stands for a whole expression.
		if original, ok := code.Hole().(*alloc.Variable); ok && !original.Inlined {
			original.Uses--
			return effect.Handle(body, c.Binding(name, original.Read))
		}
		return c.Compiler.Let(name, effect.Answer(code), body)
	})
	// END SOLUTION
}
