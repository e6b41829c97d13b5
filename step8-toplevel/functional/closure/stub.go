package closure

import (
	"fmt"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/wasm"
)

// declare gives f a shape with a field for each capture, and a slot in the table for its stub.
func (cs *Closures) declare(at source.Span, f wasm.FuncIndex, arity int, captures []*alloc.Variable) {
	m, name := cs.c.Module, cs.c.Module.Name(f)
	if arity >= wasm.MaxParams {
		source.Fail(at, "Too many parameters: the limit for a function value is 999")
	}
	var fields []object.Field
	for _, v := range captures {
		fields = append(fields, object.Field{Name: v.Name.Text(), Pointer: cs.isPointer(v)})
	}
	k := &closure{at: at, function: f, arity: arity, captures: captures, shape: object.Record("closure of "+name, fields)}
	if fields != nil {
		k.maker = m.Declare(name + "_maker")
		m.MarkRuntime(k.maker)
	}
	k.stub = m.Declare(name + "_stub")
	k.shape.Slot = m.AddToTable(k.stub)
	cs.of[f], cs.all = k, append(cs.all, k)
}

// Finish defines the makers and the stubs. They take no more than their function does, so they are within every limit.
func (cs *Closures) Finish() {
	for _, k := range cs.all {
		_ = cs.c.Module.Define(k.stub, k.unpack())
		var params []*alloc.Variable
		var reads []wasm.Code
		for _, captured := range k.captures {
			param := &alloc.Variable{Name: captured.Name}
			params, reads = append(params, param), append(reads, param.Read())
		}
		if params != nil {
			_ = cs.calls.Define(k.maker, params, cs.heap.New(k.at, k.shape, reads...))
		}
	}
}

// unpack is the stub. It passes on the arguments, adds the captures, and makes the call that was put off.
func (k *closure) unpack() wasm.Func {
	var params []string
	var code wasm.Code
	for i := range k.arity {
		params, code = append(params, fmt.Sprint("arg", i+1)), wasm.Seq(code, wasm.LocalGet(i))
	}
	for i := range k.shape.Fields {
		code = wasm.Seq(code, k.shape.Get(wasm.LocalGet(k.arity), i))
	}
	code = wasm.Seq(code, wasm.Instr{Op: wasm.OpReturnCall, Arg: int32(k.function)}.Code())
	return wasm.Func{Params: append(params, "closure"), Body: code.Assemble()}
}
