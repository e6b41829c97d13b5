// Package alloc compiles a let according to how often its variable is asked
// about, and shares Wasm locals among the variables that need one: the paper's step 7.
//
// A let's handler cannot know yet where its variable will be, so it replies
// with a hole, and counts. The holes are filled when the function is complete.
package alloc

import (
	"io"

	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/codegen"
	"example.com/vareffect/wasm"
)

// Comp is what an expression means to a compiler: a computation of code with holes.
type Comp = effect.Comp[wasm.Code]

// Compiler is step 3's lifting of [codegen.Compile], with a new Let and Observe.
type Compiler struct {
	*eff.Semantics[wasm.Code]
	Target  codegen.Compile
	Explain io.Writer // nil for silence
	// Naive picks locals by the paper's rule as it is worded, which can miscompile.
	Naive bool
}

// New returns a compiler that gives its module to emit. The writers may be nil.
func New(emit func(*wasm.Module), trace, explain io.Writer) *Compiler {
	target := codegen.Compile{Emit: emit}
	return &Compiler{Semantics: eff.Lift(target, trace), Target: target, Explain: explain}
}

// Let handles the body's questions with holes, then sees how many there were.
func (c *Compiler) Let(name let.Name, bound, body Comp) Comp {
	return effect.Bind(bound, func(code wasm.Code) Comp {
		v := &Variable{Name: name, Bound: code}
		handled := effect.Handle(body, c.Binding(name, v.Read))
		return effect.Map(c.watched(v, handled), func(body wasm.Code) wasm.Code { return c.Settle(v, body) })
	})
}

// Settle decides what becomes of v now that its body is compiled,
// and returns the code of the whole let.
func (c *Compiler) Settle(v *Variable, body wasm.Code) wasm.Code {
	switch v.Uses {
	case 0:
		c.ExplainLet(v, "dropped")
		takeBack(v.Bound)
		return body
	case 1:
		c.ExplainLet(v, "inlined")
		v.Inlined = true
		return body
	}
	c.ExplainLet(v, "stored")
	return v.Store(body)
}

// Observe fills the program's holes and emits it.
func (c *Compiler) Observe(program Comp) {
	c.Target.Finish(new(wasm.Module), c.Allocate(nil, effect.Top(program)))
}
