// Package capture compiles functions that have free variables, which the paper
// leaves for future work. A handler around a function's body sees the questions
// that escape it, and those variables become extra parameters: lambda lifting.
package capture

import (
	"example.com/vareffect/shared/scope"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// Compiler is step 8's compiler with functions anywhere: a [fun.Lang].
type Compiler struct {
	*chain.Compiler
	// Outside is the handler around the whole program. It answers nothing until [Compiler.AddOutside].
	Outside effect.Handler[wasm.Code]
	Hooks
	standIns map[crossing]*standIn
	recursion
	spent int // of maxCaptures
}

// New extends step 8's compiler.
func New(base *chain.Compiler) *Compiler {
	c := &Compiler{Compiler: base, Outside: effect.Ask[wasm.Code], standIns: map[crossing]*standIn{}}
	c.owners = map[*alloc.Variable]*standIn{}
	return c
}

// A Call is step 4's question, signed by each function whose boundary it crosses on its way out.
type Call struct {
	fun.Call[wasm.Code]
	crossed []*function                    // innermost first
	use     func(wasm.FuncIndex) wasm.Code // see [Compiler.CallBy]
	answer                                 // once it has one
}

// Call asks.
func (c *Compiler) Call(name let.Name, args []alloc.Comp) alloc.Comp {
	return effect.BindAll(args, func(codes []wasm.Code) alloc.Comp {
		return c.ask(&Call{Call: fun.Call[wasm.Code]{Name: name, Args: codes}})
	})
}

// LetFun is a chain of one function.
func (c *Compiler) LetFun(name let.Name, params []let.Name, body, rest alloc.Comp) alloc.Comp {
	ch := c.Declarations(false)
	ch.Fun(name, params, body, false)
	return ch.End(rest)
}

// Observe emits the program.
func (c *Compiler) Observe(program alloc.Comp) {
	c.Compiler.Observe(effect.Handle(program, c.outermost()))
}

func (c *Compiler) outermost() effect.Handler[wasm.Code] { return c.watchCalls(nil, c.Outside) }

// Declarations is step 8's chain of lets, with functions among them.
type Declarations struct {
	*chain.Lets
	c         *Compiler
	functions scope.Table[callee]
}

// Declarations starts a chain. The main one is checked at each "in".
func (c *Compiler) Declarations(main bool) *Declarations {
	d := &Declarations{Lets: c.Lets(), c: c}
	variables := d.Handler
	d.Handler = func(q effect.Question) alloc.Comp {
		if q, ok := q.(*Call); ok {
			if f, ok := d.functions.Get(q.Name.Text()); ok {
				return effect.Answer(c.invoke(f, q))
			}
		}
		return variables(q)
	}
	if main {
		d.Outermost = c.outermost()
	}
	return d
}

// Fun adds a function to the chain. A recursive one enters the table before its body is run.
func (d *Declarations) Fun(name let.Name, params []let.Name, body alloc.Comp, recursive bool) {
	decl, f := d.c.Defun(name, params, body), d.c.newFunction(name, params)
	if recursive {
		d.announce(f)
	}
	d.link(f, decl)
}

// link compiles f's body inside its boundary, and then puts f in the table.
func (d *Declarations) link(f *function, decl toplevel.Decl) {
	c := d.c
	f.Params = decl.Params
	inside := effect.Handle(decl.Body, c.watchCalls(f.Function, c.boundary(f)))
	d.Link(d.Watch(inside), func(code wasm.Code) {
		c.finish(f, code)
		d.functions.Set(f.Name.Text(), f.asCallee(c.open == 0))
	})
}
