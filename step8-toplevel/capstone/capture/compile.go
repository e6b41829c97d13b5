// Package capture compiles functions that have free variables, which the paper
// leaves for future work. A handler around a function's body sees the questions
// that escape it, and those variables become extra parameters.
package capture

import (
	"example.com/vareffect/shared/scope"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/wasm"
)

// Compiler is step 8's compiler with functions anywhere: a [fun.Lang].
type Compiler struct {
	*chain.Compiler
	standIns map[crossing]*standIn
	owners   map[*alloc.Variable]*standIn // the same, by their own Variable
	// While a recursive function is open, what it captures is not settled,
	// and the functions that finish meanwhile have to wait.
	recursing int
	waiting   []*function
	spent     int // of maxCaptures
}

// New extends step 8's compiler.
func New(base *chain.Compiler) *Compiler {
	return &Compiler{Compiler: base, standIns: map[crossing]*standIn{}, owners: map[*alloc.Variable]*standIn{}}
}

// A call is step 4's question, signed by each function that it leaves on its way out.
type call struct {
	fun.Call[wasm.Code]
	leaves []*function    // innermost first
	callee wasm.FuncIndex // once it is answered
}

// A madeCall asks "whose call was that?", for the leaf analysis: the call
// of a nested function is answered before it reaches the caller's handler.
type madeCall struct {
	*call
	code wasm.Code
}

// Call asks.
func (c *Compiler) Call(name let.Name, args []alloc.Comp) alloc.Comp {
	return effect.BindAll(args, func(codes []wasm.Code) alloc.Comp {
		q := &call{Call: fun.Call[wasm.Code]{Name: name, Args: codes}}
		if c.Explain == nil {
			return effect.Ask[wasm.Code](q)
		}
		return effect.Bind(effect.Ask[wasm.Code](q), func(code wasm.Code) alloc.Comp {
			return effect.Ask[wasm.Code](madeCall{q, code})
		})
	})
}

// LetFun is a chain of one function.
func (c *Compiler) LetFun(name let.Name, params []let.Name, body, rest alloc.Comp) alloc.Comp {
	ch := c.Declarations(false)
	ch.Fun(name, params, body, false)
	return ch.End(rest)
}

// Observe emits the program.
func (c *Compiler) Observe(program alloc.Comp) { c.Compiler.Observe(effect.Handle(program, outermost)) }

// outermost stands where a function's handler would around the main expression.
func outermost(q effect.Question) alloc.Comp {
	if made, ok := q.(madeCall); ok {
		return effect.Answer(made.code)
	}
	return effect.Ask[wasm.Code](q)
}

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
		if q, ok := q.(*call); ok {
			if f, ok := d.functions.Get(q.Name.Text()); ok {
				return effect.Answer(c.invoke(f, q))
			}
		}
		return variables(q)
	}
	if main {
		d.Outermost = outermost
	}
	return d
}

// Fun adds a function to the chain. A recursive one enters the table before its body is run.
func (d *Declarations) Fun(name let.Name, params []let.Name, body alloc.Comp, recursive bool) {
	c, decl := d.c, d.c.Defun(name, params, body)
	f := &function{Function: c.Declare(name, len(params)), params: decl.Params}
	if recursive {
		d.Link(effect.Answer(wasm.Code{}), func(wasm.Code) {
			d.functions.Set(name.Text(), f.asCallee(false))
			c.recursing++
		})
	}
	d.Link(d.Watch(effect.Handle(decl.Body, c.boundary(f))), func(code wasm.Code) {
		if recursive {
			c.recursing--
		}
		c.finish(f, code)
		d.functions.Set(name.Text(), f.asCallee(c.recursing == 0))
	})
}
