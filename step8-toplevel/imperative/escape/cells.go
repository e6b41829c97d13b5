package escape

import (
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/imperative/heap"
	"example.com/vareffect/wasm"
)

// Cells are the homes of the vars that escape.
type Cells interface {
	// Let returns code that puts v's first value in a new cell, stores the cell's address as v, and runs body.
	Let(v *alloc.Variable, body wasm.Code) wasm.Code
	Load() wasm.Code  // pops a cell's address, and pushes what it holds
	Store() wasm.Code // pops a value, and the address of the cell that is to hold it
	Where() string    // for -explain
}

// Stack returns cells that are given back when their scope ends. No function outlives that.
func Stack(memory *heap.Heap) Cells { return stack{memory} }

type stack struct{ *heap.Heap }

func (s stack) Let(v *alloc.Variable, body wasm.Code) wasm.Code {
	v.Bound = s.Cell(v.Bound)
	return v.Store(wasm.Seq(body, s.Release()))
}

func (stack) Store() wasm.Code { return wasm.Instr{Op: wasm.OpStore}.Code() }

func (stack) Where() string { return "in memory until its scope ends" }
