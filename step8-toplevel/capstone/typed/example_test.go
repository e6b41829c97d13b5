package typed_test

import (
	"fmt"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// "negative e" takes an int, and gives a bool.
func ExampleRule() {
	negative := typed.Rule{
		Operands: []typed.Type{typed.Int},
		Result:   typed.Bool,
		Code: func(x []wasm.Code) wasm.Code {
			return wasm.Binary(wasm.LtS, x[0], wasm.Const(0))
		},
	}

	for _, program := range []string{"negative 5", "negative true", "1 + negative 5"} {
		emit := func(m *wasm.Module) { fmt.Print(m.Text()) }
		lang := typed.New(capture.New(chain.New(toplevel.New(alloc.New(emit, nil, nil)))), nil)
		g := typed.Syntax(lang)
		g.Prefix("negative", func(p *parse.Parser[typed.Expr], at source.Span) typed.Expr {
			return negative.Apply(at, p.Nested(typed.Product))
		})
		if err := source.Catch(func() { lang.Observe(typed.Program(g.Parser(scan.Text(program)), lang)) }); err != nil {
			fmt.Println(err.(*source.Error).Message)
		}
	}
	// Output:
	// (module
	//   (func (export "start") (result i32)
	//     i32.const 5
	//     i32.const 0
	//     i32.lt_s
	//   )
	// )
	// Type error: expected int but found bool
	// Type error: expected int but found bool
}
