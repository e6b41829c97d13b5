package capture

// This file is for those who watch: -explain, a trap's message, and later packages.

import (
	"fmt"

	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// Places returns a function that says where each of the module's functions was
// defined. Only those defined from now on are known, as their lines must be kept.
func (h *Hooks) Places() func(wasm.FuncIndex) let.Name {
	h.places = map[wasm.FuncIndex]let.Name{}
	return func(f wasm.FuncIndex) let.Name { return h.places[f] }
}

func (h *Hooks) reportCapture(in *standIn) {
	if h.Captured != nil {
		h.Captured(in.Name, in.into.Name)
	}
}

func (h *Hooks) reportSettled(group []*function) {
	if h.settled != nil {
		definitions := make([]*Definition, len(group))
		for i, f := range group {
			definitions[i] = &f.Definition
		}
		h.settled(definitions)
	}
}

func (c *Compiler) reportDefined(f *function) {
	if c.Explain != nil {
		fmt.Fprintf(c.Explain, ";; fun %s (%s): captures: %s\n", f.Name, f.Name.Position(), alloc.Names(f.Params[f.Arity:]))
	}
	if c.places != nil {
		c.places[f.Index] = f.Name
	}
	if f.announced && c.Recursive != nil {
		c.Recursive(f.Function)
	}
}

// An answer is what a call turned out to be.
type answer struct {
	captures []*standIn // of the callee
	callee   wasm.FuncIndex
	isCall   bool // false if a handler replied with other code
}

// To returns the code that runs args and calls f, as the reply to q.
func (q *Call) To(f wasm.FuncIndex, args ...wasm.Code) wasm.Code {
	q.callee, q.isCall = f, true
	return wasm.Call(f, args...)
}

// WatchReads is a handler that answers nothing. It passes every question of m outward, and
// tells note of the variables that each reply reads: the one asked about, or those that a call passes.
func WatchReads(m alloc.Comp, note func(*alloc.Variable)) alloc.Comp {
	return effect.Handle(m, func(q effect.Question) alloc.Comp {
		reply := effect.Ask[wasm.Code](q)
		switch q := q.(type) {
		case eff.Var:
			return effect.Map(reply, func(read wasm.Code) wasm.Code {
				note(read.Hole().(*alloc.Variable))
				return read
			})
		case *Call:
			crossed := len(q.crossed)
			return effect.Map(reply, func(code wasm.Code) wasm.Code {
				if len(q.crossed) == crossed { // or else it passes only parameters of the function around m
					for _, in := range q.captures {
						note(in.outer)
					}
				}
				return code
			})
		}
		return reply
	})
}

// A madeCall asks "whose call was that?", for the leaf analysis: the call
// of a nested function is answered before it reaches the caller's handler.
type madeCall struct {
	*Call
	code wasm.Code
}

// ask asks q, and for -explain then says that the call was made.
func (c *Compiler) ask(q *Call) alloc.Comp {
	if c.Explain == nil {
		return effect.Ask[wasm.Code](q)
	}
	return effect.Bind(effect.Ask[wasm.Code](q), func(code wasm.Code) alloc.Comp {
		if !q.isCall {
			return effect.Answer(code)
		}
		return effect.Ask[wasm.Code](madeCall{q, code})
	})
}

// watchCalls is h, the handler around the body of f, noting f's calls for -explain. F is nil for the main expression.
func (c *Compiler) watchCalls(f *toplevel.Function, h effect.Handler[wasm.Code]) effect.Handler[wasm.Code] {
	if c.Explain == nil {
		return h
	}
	return func(q effect.Question) alloc.Comp {
		if made, ok := q.(madeCall); ok {
			return effect.Answer(c.NoteCall(f, made.callee, made.code))
		}
		return h(q)
	}
}
