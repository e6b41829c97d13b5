package closure

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/wasm"
)

// Cells are homes for the vars that escape. A closure can outlive a var's
// scope, so a cell is an object like any other, and is not given back.
type Cells struct {
	Heap      *object.Heap
	IsPointer func(declared let.Name) bool // is the var's value one?
}

const valueOffset = 4 // a cell's one field follows its shape

// The methods of escape.Cells follow.

func (c Cells) Let(v *alloc.Variable, body wasm.Code) wasm.Code {
	shape := c.Heap.Shared("cell", []object.Field{{Pointer: c.IsPointer(v.Name)}})
	v.Bound = c.Heap.New(v.Name, shape, v.Bound)
	return v.Store(body)
}

func (Cells) Load() wasm.Code { return wasm.Instr{Op: wasm.OpLoad, Arg: valueOffset}.Code() }

func (Cells) Store() wasm.Code { return wasm.Instr{Op: wasm.OpStore, Arg: valueOffset}.Code() }

func (Cells) Where() string { return "in a cell on the heap" }
