package check

import (
	"cmp"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step8-toplevel/capstone/typed"
)

// A Rule gives the type of a form from its operands, or abandons the program.
type Rule func(at source.Span, operands []*typed.Found) typed.Type

// Check applies the rule, and then tells what was found of each operand.
// The form stands at at, or if that is nowhere, at its first operand.
func (r Rule) Check(at source.Span, operands []typed.Checked, tell func([]*typed.Found)) typed.Checked {
	return effect.BindAll(operands, func(found []*typed.Found) typed.Checked {
		if len(found) > 0 {
			at = cmp.Or(at, found[0].At)
		}
		result := r(at, found)
		tell(found)
		return effect.Answer(&typed.Found{Type: result, At: at})
	})
}

// Takes is the rule of a function whose parameters and result have one type each.
func Takes(result typed.Type, params ...typed.Type) Rule {
	return func(name source.Span, args []*typed.Found) typed.Type {
		typed.ExpectArgs(fun.Call[*typed.Found]{Name: name, Args: args}, params)
		return result
	}
}
