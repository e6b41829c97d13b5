package capture

// A later package changes this compiler only by the methods here. Each adds to what
// is there, and the newest addition goes first, as an inner handler does.

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// A Decider says what becomes of a let, and returns the code of the whole.
type Decider = func(v *alloc.Variable, body wasm.Code) wasm.Code

// AddDecider shows each let to decide, which may leave it to the earlier deciders.
func (c *Compiler) AddDecider(decide func(v *alloc.Variable, body wasm.Code, earlier Decider) wasm.Code) {
	earlier := c.Decide
	c.Decide = func(v *alloc.Variable, body wasm.Code) wasm.Code { return decide(v, body, earlier) }
}

// AddOutside puts h around the whole program, inside the handlers that are there.
func (c *Compiler) AddOutside(h effect.Handler[wasm.Code]) {
	earlier := c.Outside
	c.Outside = func(q effect.Question) alloc.Comp { return effect.Handle(h(q), earlier) }
}

// Hooks are told what the compiler finds. To set a field is to silence
// whoever was listening, so use the methods instead.
type Hooks struct {
	Captured  func(variable, function let.Name)
	Recursive func(f *toplevel.Function)
	settled   func(group []*Definition)
	places    map[wasm.FuncIndex]let.Name
}

// OnCapture gives listen the names that bound a variable and a function that
// captures it, before that function's holes are filled.
func (h *Hooks) OnCapture(listen func(variable, function let.Name)) {
	earlier := h.Captured
	h.Captured = func(variable, function let.Name) {
		if listen(variable, function); earlier != nil {
			earlier(variable, function)
		}
	}
}

// OnSettled gives listen the functions whose captures have just become
// final, before their holes are filled. It may change their bodies.
func (h *Hooks) OnSettled(listen func(group []*Definition)) { h.settled = both(listen, h.settled) }

// OnRecursive gives listen each function that could call itself, once it is in the module.
func (h *Hooks) OnRecursive(listen func(f *toplevel.Function)) {
	h.Recursive = both(listen, h.Recursive)
}

func both[T any](first, second func(T)) func(T) {
	if second == nil {
		return first
	}
	return func(x T) { first(x); second(x) }
}

// CallBy asks as Call does, for one who has checked the arguments and has another
// use for them. The reply runs args, then what the function captures, then the code from use.
func (c *Compiler) CallBy(name let.Name, args wasm.Code, use func(wasm.FuncIndex) wasm.Code) alloc.Comp {
	q := &Call{use: use}
	q.Name, q.Args = name, []wasm.Code{args}
	return effect.Ask[wasm.Code](q)
}
