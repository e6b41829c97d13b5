package check

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/types"
)

// Value checks a name that is not called.
//
// Deprecated: Use [Checker.Name].
func (c *Checker) Value(name let.Name) (typed.Checked, *Use) { return c.ask(name, asValue) }

// Callee checks a name that is called.
//
// Deprecated: Use [Checker.NameCalled].
func (c *Checker) Callee(name let.Name) (typed.Checked, *Use) { return c.ask(name, asCallee) }

// Written lets a compiler wait for the Use from Value or Callee, as it does for a note.
func (u *Use) Written() bool { return u.Answered }

// Match fills in cases once the match is checked.
//
// Deprecated: Use [Checker.Arms].
func (c *Checker) Match(at source.Span, x typed.Checked, arms []fn.Arm[typed.Checked]) (_ typed.Checked, cases []*types.Case) {
	cases = make([]*types.Case, len(arms))
	return c.Arms(at, x, arms, func(told []*types.Case) { copy(cases, told) }), cases
}
