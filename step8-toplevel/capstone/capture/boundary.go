package capture

import (
	"slices"

	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/wasm"
)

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

// boundary is the handler around f's body, outside that of its parameters.
func (c *Compiler) boundary(f *function) effect.Handler[wasm.Code] {
	return func(q effect.Question) alloc.Comp {
		switch q := q.(type) {
		case eff.Var:
			return effect.Map(effect.Ask[wasm.Code](q), func(read wasm.Code) wasm.Code {
				outer := alloc.Unread(read) // it is the calls of f that will read it
				return c.standIn(outer, f).Read()
			})
		case *Call:
			q.crossed = append(q.crossed, f)
		}
		return effect.Ask[wasm.Code](q)
	}
}

// standIn returns f's one stand-in for outer.
func (c *Compiler) standIn(outer *alloc.Variable, f *function) *alloc.Variable {
	in := c.standIns[crossing{outer, f}]
	if in == nil {
		c.spend(f.Name, 1)
		in = &standIn{Variable: alloc.Variable{Name: outer.Name}, crossing: crossing{outer, f}}
		c.standIns[in.crossing], c.owners[&in.Variable] = in, in
		f.standIns = append(f.standIns, in)
	}
	return &in.Variable
}

// invoke returns the code of a call: the arguments, what f captures, and the instruction.
func (c *Compiler) invoke(f callee, q *Call) wasm.Code {
	if q.use != nil {
		return wasm.Mark(wasm.Seq(q.Args[0], c.passCaptured(f.open, q), q.use(f.Index)), f.marks)
	}
	q.CheckArity(f.Arity)
	return wasm.Mark(q.To(f.Index, wasm.Seq(q.Args...), c.passCaptured(f.open, q)), f.marks)
}

// passCaptured returns the extra arguments of a call of f.
func (c *Compiler) passCaptured(f *function, q *Call) (code wasm.Code) {
	if f == nil {
		return code
	}
	q.captures = f.captured
	c.spend(q.Name, len(f.captured))
	for _, in := range f.captured {
		code = wasm.Seq(code, c.pass(q, in.outer).Read())
	}
	return c.leaveOpen(f, q, code)
}

// pass returns what v is called at the place of a call. V is from where the callee
// was defined, so it has to cross into each function that the call came out of.
func (c *Compiler) pass(q *Call, v *alloc.Variable) *alloc.Variable {
	for _, f := range slices.Backward(q.crossed) {
		v = c.standIn(v, f)
	}
	return v
}
