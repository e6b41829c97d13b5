// Package arraymap has a built-in that calls back into the program while it holds pointers.
package arraymap

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/collector/gc"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/wasm"
)

// Add gives c the built-in map.
func Add(c *gc.Compiler) {
	c.Builtins["map"] = compile.Form{Type: func(name source.Span, args []*typed.Found) typed.Type {
		fun.Call[*typed.Found]{Name: name, Args: args}.CheckArity(2)
		from := check.Expect[types.Array](args[0], "an array").Element
		to := check.Expect[types.Function](args[1], "a function").Result
		args[1].Expect(c.Checker.Table.Function([]typed.Type{from}, to))
		return c.Checker.Table.Array(to)
	}, Code: func(at source.Span, x compile.Operands) wasm.Code {
		f, _ := types.As[types.Function](x.Found[1].Type)
		return Map(c, at, x.Values[0], x.Values[1], f)
	}}
}

// Map returns the code of map(array, function), where the function's type is f.
func Map(c *gc.Compiler, at source.Span, array, function object.Value, f types.Function) wasm.Code {
	// BEGIN SOLUTION
	from, to := types.IsPointer(f.Params[0]), types.IsPointer(f.Result)
	return c.Heap.Hold([]object.Value{array, function}, func(x []object.Held) wasm.Code {
		// The collector takes 0 for a static object, so it can scan the array before that is filled.
		blank := c.Heap.Array(at, object.Length(x[0]()), object.Value{Code: wasm.Const(0), Pointer: to})
		return c.Heap.Hold([]object.Value{{Code: blank, Pointer: true}}, func(result []object.Held) wasm.Code {
			i := &alloc.Variable{Bound: wasm.Const(0)}
			element := c.Heap.Element(at, pointer(x[0]), object.Value{Code: i.Read()})
			call := c.Closures().Call(at, pointer(x[1]), []object.Value{{Code: element, Pointer: from}})
			store := c.Heap.SetElement(at, pointer(result[0]), object.Value{Code: i.Read()}, object.Value{Code: call, Pointer: to})
			step := wasm.Seq(wasm.Binary(wasm.Add, i.Read(), wasm.Const(1)), i.Use(wasm.LocalSet))

			again := new(wasm.Target)
			more := wasm.Binary(wasm.LtS, i.Read(), object.Length(x[0]()))
			loop := wasm.Loop(again, wasm.When(more, wasm.Seq(store, step, wasm.Br(again)), wasm.Code{}))
			// The next turn reads these again, so they must be roots to the end of the loop.
			keep := wasm.Seq(wasm.Drop(x[0]()), wasm.Drop(x[1]()))
			return i.Store(wasm.Seq(loop, keep, result[0]()))
		})
	})
	// END SOLUTION
}

// BEGIN SOLUTION

func pointer(held object.Held) object.Value { return object.Value{Code: held(), Pointer: true} }

// END SOLUTION
