// Package prune removes the functions that a module never calls.
package prune

import (
	"maps"
	"slices"

	"example.com/vareffect/wasm"
)

// Module returns m without the functions that "start" cannot reach.
func Module(m *wasm.Module) *wasm.Module {
	// BEGIN SOLUTION
	start, _ := m.Exported("start")
	reached := map[wasm.FuncIndex]bool{start: true}
	for i := start; i >= 0; i-- {
		for instr := range m.Func(i).Body.Instrs() {
			if reached[i] && instr.Op == wasm.OpCall {
				reached[wasm.FuncIndex(instr.Arg)] = true
			}
		}
	}
	pruned, moved := new(wasm.Module), map[wasm.FuncIndex]wasm.FuncIndex{}
	for _, i := range slices.Sorted(maps.Keys(reached)) {
		f := m.Func(i)
		var code wasm.Code
		for instr := range f.Body.Instrs() {
			if instr.Op == wasm.OpCall {
				instr.Arg = int32(moved[wasm.FuncIndex(instr.Arg)])
			}
			code = wasm.Seq(code, instr.Code())
		}
		f.Body, moved[i] = code.Assemble(), pruned.Declare(m.Name(i))
		_ = pruned.Define(moved[i], f) // it is no larger than it was
	}
	pruned.Export("start", moved[start])
	return pruned
	// END SOLUTION
}
