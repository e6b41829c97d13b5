package compile

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/wasm"
)

// Shape returns that of a constructor. Each has its own, so an object's first word says which made it.
func (c *Compiler) Shape(k *types.Case) *object.Shape {
	if c.shapes[k] == nil {
		c.shapes[k] = object.Record(k.Name, fields(k.Fields))
	}
	return c.shapes[k]
}

// TupleShape returns that of the tuples of type t.
func (c *Compiler) TupleShape(t typed.Type) *object.Shape {
	if c.tuples[t] == nil {
		parts, _ := types.As[types.Tuple](t)
		c.tuples[t] = c.Heap.Shared("tuple", fields(parts))
	}
	return c.tuples[t]
}

func fields(ts []typed.Type) []object.Field {
	fs := make([]object.Field, len(ts))
	for i, t := range ts {
		fs[i].Pointer = types.IsPointer(t)
	}
	return fs
}

// Tuple makes one.
func (c *Compiler) Tuple(at source.Span, parts []typed.Expr) typed.Expr {
	checks, codes := typed.Split(parts)
	return c.At(at, After(c.Checker.TupleOf(checks), func(tuple *typed.Found) alloc.Comp {
		return effect.BindAll(codes, func(parts []wasm.Code) alloc.Comp {
			return effect.Answer(c.Heap.Immutable(at, c.TupleShape(tuple.Type), parts...))
		})
	}))
}

// Match is a let of x, which goes by the keyword, and then an if for each arm but the last.
// The checker has seen to it that nothing is left for that one but its own case.
func (c *Compiler) Match(at source.Span, x typed.Expr, arms []fn.Arm[typed.Expr]) typed.Expr {
	toCheck := make([]fn.Arm[typed.Checked], len(arms))
	for i, arm := range arms {
		toCheck[i] = fn.Arm[typed.Checked]{Pattern: arm.Pattern, Body: arm.Body.Type}
	}
	cases := new(note[[]*types.Case])
	checked := c.Checker.Arms(at, x.Type, toCheck, cases.write)
	return typed.Expr{Type: checked, Code: cases.read(func(cases []*types.Case) alloc.Comp {
		lets := c.chain(false)
		lets.Let(at, x.Code)
		return lets.End(c.branches(at, arms, cases))
	})}
}

func (c *Compiler) branches(match let.Name, arms []fn.Arm[typed.Expr], cases []*types.Case) alloc.Comp {
	first := c.arm(match, arms[0], cases[0])
	if len(arms) == 1 {
		return first
	}
	return effect.BindAll([]alloc.Comp{c.whole(match), first, c.branches(match, arms[1:], cases[1:])}, func(x []wasm.Code) alloc.Comp {
		return effect.Answer(wasm.If(c.Heap.Is(x[0], c.Shape(cases[0])), x[1], x[2]))
	})
}

// arm is a let of each field that the pattern names, and then the body.
func (c *Compiler) arm(match let.Name, arm fn.Arm[typed.Expr], k *types.Case) alloc.Comp {
	lets := c.chain(false)
	for i, name := range arm.Fields {
		if !fn.Wildcard(name) {
			lets.Let(name, c.field(match, c.Shape(k), i))
		}
	}
	return lets.End(arm.Body.Code)
}

// whole reads the object that is being taken apart. Its name is a token that no program can bind.
func (c *Compiler) whole(name let.Name) alloc.Comp {
	return effect.Map(c.base.Var(name), c.Heap.Manager.Read)
}

func (c *Compiler) field(whole let.Name, s *object.Shape, i int) alloc.Comp {
	return effect.Map(c.whole(whole), func(x wasm.Code) wasm.Code { return s.Get(x, i) })
}
