package check

import (
	"strings"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/types"
)

// Arms checks that the arms of a match have one type, and take each case of x once.
// Then it tells the case of each arm, which is nil for a wildcard.
func (c *Checker) Arms(at source.Span, x typed.Checked, arms []fn.Arm[typed.Checked], tell func([]*types.Case)) typed.Checked {
	return effect.Bind(x, func(x *typed.Found) typed.Checked {
		bodies, cases := make([]typed.Checked, len(arms)), make([]*types.Case, len(arms))
		for i, arm := range arms {
			bodies[i] = c.arm(x, arm, func(k *types.Case) { cases[i] = k })
		}
		return effect.BindAll(bodies, func(results []*typed.Found) typed.Checked {
			covers(at, x.Type, arms, cases)
			for _, result := range results {
				result.Expect(results[0].Type)
			}
			tell(cases)
			return effect.Answer(&typed.Found{Type: results[0].Type, At: at})
		})
	})
}

// arm asks about the constructor and tells its case. Then it handles the body's questions about the fields.
func (c *Checker) arm(x *typed.Found, arm fn.Arm[typed.Checked], tell func(*types.Case)) typed.Checked {
	name := arm.Constructor
	if fn.Wildcard(name) {
		return arm.Body
	}
	reply, use := c.Constructor(name)
	return effect.Bind(reply, func(constructor *typed.Found) typed.Checked {
		if constructor.Expect(x.Type); len(arm.Fields) != len(use.Case.Fields) {
			source.Fail(name, "Constructor %s has %d fields but the pattern has %d", name, len(use.Case.Fields), len(arm.Fields))
		}
		tell(use.Case)
		inside := &Scope{c: c, first: name}
		inside.pattern(arm.Fields, use.Case.Fields)
		return effect.Handle(arm.Body, inside.reply)
	})
}

// covers refuses a case that is repeated or missing.
func covers(at source.Span, t typed.Type, arms []fn.Arm[typed.Checked], cases []*types.Case) {
	taken := map[*types.Case]bool{}
	for i, k := range cases {
		if name := arms[i].Constructor; taken[k] {
			source.Fail(name, "Repeated case %s", name)
		} else if taken[nil] {
			source.Fail(name, "Repeated case %s: the _ before it takes every case", name)
		}
		taken[k] = true
	}
	if taken[nil] {
		return
	}
	var missing []string
	data, _ := types.As[*types.Data](t)
	for _, k := range data.Cases {
		if !taken[k] {
			missing = append(missing, k.Name)
		}
	}
	const shown = 8
	if len(missing) > shown {
		missing = append(missing[:shown], "...")
	}
	if missing != nil {
		source.Fail(at, "Missing case in a match on %s: %s", t, strings.Join(missing, ", "))
	}
}
