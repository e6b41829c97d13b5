// Package tee shortens code with local.tee.
package tee

import (
	"slices"

	"example.com/vareffect/wasm"
)

// Rewrite returns body with a tee for each set that is followed by a get of the same local.
func Rewrite(body wasm.Body) wasm.Body {
	// BEGIN SOLUTION
	var code wasm.Code
	instrs := slices.Collect(body.Instrs())
	for i := 0; i < len(instrs); i++ {
		instr := instrs[i]
		if instr.Op == wasm.OpLocalSet && i+1 < len(instrs) && instrs[i+1] == (wasm.Instr{Op: wasm.OpLocalGet, Arg: instr.Arg}) {
			instr.Op = wasm.OpLocalTee
			i++
		}
		code = wasm.Seq(code, instr.Code())
	}
	return code.Assemble()
	// END SOLUTION
}
