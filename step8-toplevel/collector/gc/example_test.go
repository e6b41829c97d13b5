package gc_test

import (
	"context"
	"fmt"
	"os"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/collector/gc"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/run"
)

// clone is the code of clone(a), a new array with the ints of a.
func clone(heap *object.Heap, at source.Span, a object.Value) wasm.Code {
	return heap.Hold([]object.Value{a}, func(held []object.Held) wasm.Code {
		blank := heap.Array(at, object.Length(held[0]()), object.Value{Code: wasm.Const(0)})
		return heap.Runtime.Call("copy_ints", blank, held[0]())
	})
}

// A built-in that reads a pointer after it has allocated must hold that pointer.
func ExampleNew() {
	const program = "let a = [1, 2] in let b = clone(a) in a[1] := 0; b[1] + clone([30])[0]"
	c := gc.New(capture.New(chain.New(toplevel.New(alloc.New(execute, nil, nil)))), "example", nil)
	defer c.Close()
	c.Stress()
	c.Heap.Runtime.Add("clone", "let fun copy_ints(to, a) = copy(to + elements, a + elements, 4 * a[length]); to in")
	ints := c.Checker.Table.Array(typed.Int)
	c.Builtins["clone"] = compile.Form{Type: check.Takes(ints, ints), Code: func(at source.Span, x compile.Operands) wasm.Code {
		return clone(c.Heap, at, x.Values[0])
	}}
	c.Observe(fn.Program(fn.Syntax(c).Parser(scan.Text(program)), c))
	// Output: 32
}

func execute(m *wasm.Module) {
	if _, err := (run.Host{Out: os.Stdout}).Call(context.Background(), m, "_start"); err != nil {
		fmt.Println(err)
	}
}
