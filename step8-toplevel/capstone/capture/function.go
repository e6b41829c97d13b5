package capture

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// A Definition is a function's code, while it still has its holes.
type Definition struct {
	*toplevel.Function
	Params []*alloc.Variable // once it is settled, what it captures is after the first Arity
	Body   wasm.Code
}

type function struct {
	Definition
	standIns  []*standIn // for all the outer variables that its body asked about
	captured  []*standIn // those that its code does read: its extra parameters
	sites     []*site    // calls to it that were made while captured could still grow
	marks     wasm.Marks // of its body, and so of its calls
	announced bool
	finished  bool
}

// newFunction counts the calls of an unfinished function as impure: they are recursion, which may never end.
func (c *Compiler) newFunction(name let.Name, params []let.Name) *function {
	return &function{Definition: Definition{Function: c.Declare(name, len(params))}, marks: wasm.Impure}
}

// A callee is what is kept of a function for its callers.
type callee struct {
	toplevel.Signature
	marks wasm.Marks
	open  *function // nil once it is known to capture nothing
}

func (f *function) asCallee(settled bool) callee {
	if settled && len(f.captured) == 0 {
		return callee{f.Signature, f.marks, nil}
	}
	return callee{f.Signature, f.marks, f}
}

// finish captures what f's code reads. A question from dropped code does not count.
func (c *Compiler) finish(f *function, body wasm.Code) {
	f.Body, f.marks, f.finished = body, body.Marks(), true
	for _, in := range f.standIns {
		if in.Uses > 0 {
			c.capture(in)
		}
	}
	c.defineWhenSettled(f)
}

// define puts functions in the module, now that none of them can capture any more.
func (c *Compiler) define(group []*function) {
	for _, f := range group {
		for _, in := range f.captured {
			f.Params = append(f.Params, &in.Variable)
		}
	}
	c.reportSettled(group)
	for _, f := range group {
		if len(f.captured) > 0 && len(f.Params) > wasm.MaxParams {
			source.Fail(f.Name, "Function %s has %d parameters and captures %d variables; the limit is 1,000 together",
				f.Name, f.Arity, len(f.captured))
		}
		c.Define(f.Function, f.Params, f.Body)
		c.reportDefined(f)
		f.Params, f.Body, f.sites = nil, wasm.Code{}, nil // f stays in scope; these need not stay in memory
	}
}

// maxCaptures bounds memory: a short call can pass a thousand variables.
const maxCaptures = 2_000_000

func (c *Compiler) spend(at let.Name, captures int) {
	if c.spent += captures; c.spent > maxCaptures {
		source.Fail(at, "Too many captured variables: the limit is 2,000,000, counting each call that passes one")
	}
}
