// Package inline replaces the calls of small leaves by their code.
package inline

import (
	"slices"

	"example.com/vareffect/wasm"
)

// Leaves inlines the leaves of m whose bodies have at most maxSize bytes, and returns m.
func Leaves(m *wasm.Module, maxSize int) *wasm.Module {
	// BEGIN SOLUTION
	leaves := map[int32]wasm.Func{}
	for i := range m.Len() {
		f := m.Func(i)
		var code wasm.Code
		base, extra, isLeaf := len(f.Params)+f.Locals, 0, true
		for instr := range f.Body.Instrs() {
			if leaf, ok := leaves[instr.Arg]; ok && instr.Op == wasm.OpCall {
				code, extra = wasm.Seq(code, expand(leaf, base)), max(extra, len(leaf.Params)+leaf.Locals)
			} else {
				code, isLeaf = wasm.Seq(code, instr.Code()), isLeaf && instr.Op != wasm.OpCall
			}
		}
		f.Body, f.Locals = code.Assemble(), f.Locals+extra
		// A function that has outgrown a limit stays as it was.
		if m.Define(i, f) == nil && isLeaf && f.Body.Size() <= maxSize {
			leaves[int32(i)] = f
		}
	}
	return m
	// END SOLUTION
}

// BEGIN SOLUTION

func expand(leaf wasm.Func, base int) (code wasm.Code) {
	for i := range slices.Backward(leaf.Params) {
		code = wasm.Seq(code, wasm.LocalSet(base+i))
	}
	for instr := range leaf.Body.Instrs() {
		if instr.Op == wasm.OpLocalGet || instr.Op == wasm.OpLocalSet || instr.Op == wasm.OpLocalTee {
			instr.Arg += int32(base)
		}
		code = wasm.Seq(code, instr.Code())
	}
	return code
}

// END SOLUTION
