package fn_test

import (
	"context"
	"fmt"
	"os"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/run"
)

// pipe gives "x |> f" its meaning: let #x = x in f(#x). At is the operator.
func pipe(c *compile.Compiler, at source.Span, x, f typed.Expr) typed.Expr {
	name := at.Respelled("#x")
	lets := c.Block(false)
	lets.Let(name, x)
	return lets.End(c.Apply(f, []typed.Expr{c.Var(name)}))
}

// A new form can be built out of those that the language has.
func ExampleSyntax() {
	const program = `let x = "!" in (print(1); "hi") |> (print(2); fn(s: string) => s ^ x)`
	c := compile.New(capture.New(chain.New(toplevel.New(alloc.New(execute, nil, nil)))), "example", nil)
	defer c.Close()
	g := fn.Syntax(c)
	g.Infix("|>", typed.Disjunction, func(p *parse.Parser[typed.Expr], x typed.Expr, at source.Span) typed.Expr {
		return pipe(c, at, x, p.Above(typed.Disjunction))
	})
	c.Observe(fn.Program(g.Parser(scan.Text(program)), c))
	// Output:
	// 1
	// 2
	// hi!
}

func execute(m *wasm.Module) {
	if _, err := (run.Host{Out: os.Stdout}).Call(context.Background(), m, "_start"); err != nil {
		fmt.Println(err)
	}
}
