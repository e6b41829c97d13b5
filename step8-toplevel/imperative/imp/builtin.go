package imp

import (
	"fmt"

	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/wasm"
)

// A Builtin is a function that the outermost handler answers for,
// so only if the program has defined none of that name.
type Builtin struct {
	Params []typed.Type
	Result typed.Type
	Code   func(call *capture.Call) wasm.Code
}

func (c *Compiler) builtins() map[string]Builtin {
	host := c.base.Module.Import("env", "print", 1)
	return map[string]Builtin{
		"print": {[]typed.Type{typed.Int}, Unit, func(call *capture.Call) wasm.Code {
			return Statement(wasm.MarkImpure(call.To(host, call.Args...)))
		}},
		"array": {[]typed.Type{typed.Int, typed.Int}, Array, func(call *capture.Call) wasm.Code {
			return wasm.MarkImpure(call.To(c.Heap.Array(), call.Args...))
		}},
		"length": {[]typed.Type{Array}, typed.Int, func(call *capture.Call) wasm.Code {
			return c.Heap.Length(call.Args[0])
		}},
	}
}

func (c *Compiler) checkBuiltin(q effect.Question) typed.Checked {
	if call, ok := q.(fun.Call[*typed.Found]); ok {
		if f, ok := c.Builtins[call.Name.Text()]; ok {
			typed.ExpectArgs(call, f.Params)
			if c.trace != nil {
				fmt.Fprintf(c.trace, "   ? %s (%s) answered by the outermost handler\n", q, q.At().Position())
			}
			return effect.Answer(&typed.Found{Type: f.Result, At: call.Name})
		}
	}
	return effect.Ask[*typed.Found](q)
}

func (c *Compiler) compileBuiltin(q effect.Question) alloc.Comp {
	if call, ok := q.(*capture.Call); ok {
		if f, ok := c.Builtins[call.Name.Text()]; ok {
			return effect.Answer(f.Code(call))
		}
	}
	return effect.Ask[wasm.Code](q)
}
