// Package forloop gives the imperative language a loop that counts.
package forloop

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/wasm"
)

// A Loop is the parts of "for Name = First to Last do Body done".
type Loop struct {
	For, To           source.Span // the keywords
	Name              let.Name
	First, Last, Body typed.Expr
}

// Syntax extends [imp.Syntax] with
//
//	e = "for" NAME "=" e "to" e "do" e "done"
func Syntax(c *imp.Compiler) *parse.Grammar[typed.Expr] {
	g := imp.Syntax(c)
	g.Reserve("to")
	g.Prefix("for", func(p *parse.Parser[typed.Expr], at source.Span) typed.Expr {
		l := Loop{For: at, Name: p.Name()}
		p.Expect("=")
		l.First = p.Expr()
		p.Expect("to")
		l.To = p.Last()
		l.Last = p.Expr()
		l.Body = imp.Body(p)
		return c.At(at, For(c, l))
	})
	return g
}

// For gives a loop its meaning.
func For(c *imp.Compiler, l Loop) typed.Expr {
	// BEGIN SOLUTION
	// The test comes before the step, so the counter never goes past the last value:
	//
	//	let var counter = First in let last = Last in
	//	if counter <= last then
	//	  while (let Name = counter in Body; counter < last) do counter := counter + 1 done
	counter, last := l.For, l.To
	compare := func(op wasm.BinaryOp) typed.Expr {
		return typed.Rule{Operands: []typed.Type{typed.Int, typed.Int}, Result: typed.Bool, Code: func(x []wasm.Code) wasm.Code {
			return wasm.Binary(op, x[0], x[1])
		}}.Apply(l.For, c.Var(counter), c.Var(last))
	}

	turn := c.Block(false)
	turn.Let(l.Name, c.Var(counter))
	turn.Do(c.As(imp.Unit, l.Body))
	turns := c.While(l.For, turn.End(compare(wasm.LtS)), c.Assign(counter, c.Add(c.Var(counter), c.Int(1))))

	loop := c.Block(false)
	loop.Var(counter, c.As(typed.Int, l.First))
	loop.Let(last, c.As(typed.Int, l.Last))
	return loop.End(c.When(compare(wasm.LeS), turns))
	// END SOLUTION
}
