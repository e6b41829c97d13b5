package check

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/types"
)

// Header is the type that a function's header states. What it leaves out is an int, but
// for the result if infer is set: that stays zero, for [Checker.Function] to find.
func (c *Checker) Header(params []*typed.Checked, result *typed.Checked, infer bool) typed.Checked {
	stated := func(t *typed.Checked, otherwise typed.Checked) typed.Checked {
		if t == nil {
			return otherwise
		}
		return *t
	}
	all := make([]typed.Checked, len(params), len(params)+1)
	for i, param := range params {
		all[i] = stated(param, anInt)
	}
	if infer {
		return c.FnOf(all, stated(result, unstated))
	}
	return c.FnOf(all, stated(result, anInt))
}

var (
	anInt    = effect.Answer(&typed.Found{Type: typed.Int})
	unstated = effect.Answer(&typed.Found{})
)

// Function checks a body against its header, and gives the function's type.
func (c *Checker) Function(name let.Name, params []let.Name, header, body typed.Checked) typed.Checked {
	return effect.Bind(header, func(h *typed.Found) typed.Checked {
		f, _ := types.As[types.Function](h.Type)
		inside := &Scope{c: c, first: name}
		for i, param := range params {
			inside.variable(param, f.Params[i], false)
		}
		return effect.Map(effect.Handle(body, inside.reply), func(result *typed.Found) *typed.Found {
			if f.Result != 0 {
				result.Expect(f.Result)
			}
			return &typed.Found{Type: c.Table.Function(f.Params, result.Type), At: name}
		})
	})
}

// Apply is the rule for a call of a value: the first operand is called with the others.
func Apply(at source.Span, operands []*typed.Found) typed.Type {
	f, args := Expect[types.Function](operands[0], "a function"), operands[1:]
	if len(args) != len(f.Params) {
		source.Fail(at, "This function requires %d arguments but was invoked with %d", len(f.Params), len(args))
	}
	return Takes(f.Result, f.Params...)(at, args)
}
