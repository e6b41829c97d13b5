package imp

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/imperative/escape"
	"example.com/vareffect/wasm"
)

// A block needs nothing new of the capstone's chain. A var is a let that
// package escape knows of, and a statement is a let without a name.
type block struct {
	*typed.Chain
	vars *escape.Vars
}

// Block starts a chain.
func (c *Compiler) Block(main bool) Block[typed.Expr] { return block{c.Chain(main), c.vars} }

func (b block) Var(name let.Name, first typed.Expr) {
	b.vars.Declare(name)
	b.Let(name, first)
}

func (b block) Do(statement typed.Expr) { b.Let(let.Name{}, statement) }

// decide is what becomes of each link. It leaves to the capstone only those that nothing holds in place.
func (c *Compiler) decide(v *alloc.Variable, body wasm.Code, earlier capture.Decider) (code wasm.Code) {
	switch loop, asked := c.loops.Asking(v); {
	case v.Name == let.Name{}:
		code = wasm.Seq(wasm.Discard(v.Bound), body)
	case c.vars.Has(v):
		code = c.vars.Decide(v, body)
	case v.Bound.Impure():
		code = typed.Pin(c.base, v, body, "it may have an effect or trap")
	case v.Bound.Marks()&wasm.Volatile != 0 && v.Uses > 0:
		code = typed.Pin(c.base, v, body, "what it reads can change")
	case asked:
		code = typed.Pin(c.base, v, body, "the loop at "+loop.Position()+" asks about it")
	default:
		code = earlier(v, body)
	}
	c.loops.Keep(v)
	return code
}
