package typed

import (
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/wasm"
)

// compiler needs no types: false is 0 and true is 1.
type compiler struct{ *capture.Compiler }

func (compiler) Bool(b bool) alloc.Comp {
	if b {
		return effect.Answer(wasm.Const(1))
	}
	return effect.Answer(wasm.Const(0))
}

func (compiler) Neg(x alloc.Comp) alloc.Comp {
	return effect.Map(x, func(x wasm.Code) wasm.Code { return wasm.Binary(wasm.Sub, wasm.Const(0), x) })
}

func (compiler) Not(x alloc.Comp) alloc.Comp { return effect.Map(x, wasm.Eqz) }

// Compile returns the code that applies op to x and y.
func (op *Operator) Compile(x, y wasm.Code) wasm.Code {
	switch op.Symbol {
	case "&&":
		return wasm.If(x, y, wasm.Const(0))
	case "||":
		return wasm.If(x, wasm.Const(1), y)
	case "/", "%":
		if divisor, known := y.Constant(); !known || divisor <= 0 {
			return wasm.MarkImpure(wasm.Binary(op.instr, x, y))
		}
	}
	return wasm.Binary(op.instr, x, y)
}

// If asks nothing new of the allocator. Control only moves forward, so
// whatever runs between a store and a read also stands between them.
func (compiler) If(cond, yes, no alloc.Comp) alloc.Comp {
	return effect.BindAll([]alloc.Comp{cond, yes, no}, func(code []wasm.Code) alloc.Comp {
		return effect.Answer(wasm.If(code[0], code[1], code[2]))
	})
}

// strict pins a let that may trap or never return, and leaves the others to step 7.
func (c compiler) strict(v *alloc.Variable, body wasm.Code, earlier capture.Decider) wasm.Code {
	if v.Bound.Impure() {
		return Pin(c.Compiler, v, body, "it may trap or never return")
	}
	return earlier(v, body)
}

// Pin decides a let that can be neither dropped nor moved. Why is for -explain.
func Pin(c *capture.Compiler, v *alloc.Variable, body wasm.Code, why string) wasm.Code {
	if v.Uses == 0 {
		c.ExplainLet(v, "evaluated and discarded, as "+why)
		return wasm.Seq(wasm.Drop(v.Bound), body)
	}
	c.ExplainLet(v, "stored, as "+why)
	return v.Store(body)
}
