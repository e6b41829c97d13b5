package capture

import (
	"fmt"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// maxCaptures bounds memory: a short call can pass a thousand variables.
const maxCaptures = 2_000_000

type function struct {
	*toplevel.Function
	params   []*alloc.Variable
	standIns []*standIn // for all the outer variables that its body asked about
	captured []*standIn // those that its code does read: its extra parameters
	sites    []*site    // calls to it that were made while captured could still grow
	body     wasm.Code
	finished bool
	impure   bool
}

// A callee is what is kept of a function for its callers.
type callee struct {
	toplevel.Signature
	impure bool
	open   *function // nil once it is known to capture nothing
}

// asCallee counts a call of an unfinished function as impure: it is recursion, which may never end.
func (f *function) asCallee(settled bool) callee {
	if settled && len(f.captured) == 0 {
		return callee{f.Signature, f.impure, nil}
	}
	return callee{f.Signature, f.impure || !f.finished, f}
}

// A standIn is the parameter that takes the place of an outer variable inside a function.
type standIn struct {
	alloc.Variable
	crossing
	captured bool
}

// A crossing is a variable on its way into a function. It is the variable
// itself and not its name, so shadowing cannot confuse it.
type crossing struct {
	outer *alloc.Variable
	into  *function
}

// A site is the extra arguments of one call.
type site struct {
	*call
	code wasm.Code
}

// boundary is the handler around f's body, outside that of its parameters.
func (c *Compiler) boundary(f *function) effect.Handler[wasm.Code] {
	return func(q effect.Question) alloc.Comp {
		switch q := q.(type) {
		case eff.Var:
			return effect.Map(effect.Ask[wasm.Code](q), func(read wasm.Code) wasm.Code {
				outer := read.Hole().(*alloc.Variable)
				outer.Uses-- // it is the calls of f that will read it
				return c.standIn(outer, f).Read()
			})
		case *call:
			q.leaves = append(q.leaves, f)
		case madeCall:
			return effect.Answer(c.NoteCall(f.Function, q.callee, q.code))
		}
		return effect.Ask[wasm.Code](q)
	}
}

func (c *Compiler) standIn(outer *alloc.Variable, f *function) *alloc.Variable {
	in := c.standIns[crossing{outer, f}]
	if in == nil {
		c.spend(f.Name)
		in = &standIn{Variable: alloc.Variable{Name: outer.Name}, crossing: crossing{outer, f}}
		c.standIns[in.crossing], c.owners[&in.Variable] = in, in
		f.standIns = append(f.standIns, in)
	}
	return &in.Variable
}

// invoke returns the code of a call: the arguments, what f captures, and the instruction.
func (c *Compiler) invoke(f callee, q *call) wasm.Code {
	q.CheckArity(f.Arity)
	q.callee = f.Index
	code := wasm.Call(f.Index, wasm.Seq(q.Args...), c.passCaptured(f.open, q))
	if f.impure {
		return wasm.MarkImpure(code)
	}
	return code
}

func (c *Compiler) passCaptured(f *function, q *call) wasm.Code {
	if f == nil {
		return wasm.Code{}
	}
	s := &site{call: q}
	for _, in := range f.captured {
		c.pass(s, in.outer)
	}
	if c.recursing == 0 {
		return s.code
	}
	f.sites = append(f.sites, s)
	return wasm.Deferred(&s.code)
}

// pass makes v an argument at a site. V is from where the callee was defined,
// so it has to cross into each function that the call came out of.
func (c *Compiler) pass(s *site, v *alloc.Variable) {
	c.spend(s.Name)
	for i := len(s.leaves) - 1; i >= 0; i-- {
		v = c.standIn(v, s.leaves[i])
	}
	s.code = wasm.Seq(s.code, v.Read())
	if in := c.owners[v]; in != nil && in.into.finished {
		c.capture(in) // the caller finished before it knew: only recursion does this
	}
}

// capture gives a function an extra parameter, and the calls it has had so far the argument.
func (c *Compiler) capture(in *standIn) {
	if f := in.into; !in.captured {
		in.captured, f.captured = true, append(f.captured, in)
		for _, s := range f.sites {
			c.pass(s, in.outer)
		}
	}
}

// finish captures what f's code reads. A question from dropped code does not count.
func (c *Compiler) finish(f *function, body wasm.Code) {
	f.body, f.impure, f.finished = body, body.Impure(), true
	for _, in := range f.standIns {
		if in.Uses > 0 {
			c.capture(in)
		}
	}
	if c.waiting = append(c.waiting, f); c.recursing == 0 {
		for _, f := range c.waiting {
			c.define(f)
		}
		c.waiting = c.waiting[:0]
	}
}

func (c *Compiler) define(f *function) {
	params := f.params
	for _, in := range f.captured {
		params = append(params, &in.Variable)
	}
	if len(f.captured) > 0 && len(params) > wasm.MaxParams {
		source.Fail(f.Name, "Function %s has %d parameters and captures %d variables; the limit is 1,000 together",
			f.Name, f.Arity, len(f.captured))
	}
	c.Define(f.Function, params, f.body)
	if c.Explain != nil {
		fmt.Fprintf(c.Explain, ";; fun %s (%s): captures: %s\n", f.Name, f.Name.Position(), alloc.Names(params[f.Arity:]))
	}
	f.params, f.body, f.sites = nil, wasm.Code{}, nil // f stays in scope; these need not stay in memory
}

func (c *Compiler) spend(at let.Name) {
	if c.spent++; c.spent > maxCaptures {
		source.Fail(at, "Too many captured variables: the limit is 2,000,000, counting each call that passes one")
	}
}
