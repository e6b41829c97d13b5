package check

import (
	"example.com/vareffect/shared/scope"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/types"
)

// A typeName is the question "which type is this?".
type typeName struct{ name let.Name }

func (t typeName) At() source.Span { return t.name }

func (t typeName) String() string { return "type " + t.name.String() }

// The operations of [fn.TypeLang] follow: a type is checked just as an expression is.

func (c *Checker) Named(name let.Name) typed.Checked {
	return effect.Ask[*typed.Found](c.trace.Asked(typeName{name}))
}

func (c *Checker) ArrayOf(element typed.Checked) typed.Checked {
	return effect.Map(element, func(f *typed.Found) *typed.Found { return &typed.Found{Type: c.Table.Array(f.Type)} })
}

func (c *Checker) TupleOf(parts []typed.Checked) typed.Checked {
	return builtFrom(parts, c.Table.Tuple)
}

func (c *Checker) FnOf(params []typed.Checked, result typed.Checked) typed.Checked {
	n := len(params)
	return builtFrom(append(params, result), func(ts []typed.Type) typed.Type { return c.Table.Function(ts[:n], ts[n]) })
}

func builtFrom(parts []typed.Checked, build func([]typed.Type) typed.Type) typed.Checked {
	return effect.BindAll(parts, func(found []*typed.Found) typed.Checked {
		return effect.Answer(&typed.Found{Type: build(TypesOf(found))})
	})
}

// TypesOf returns the type of each.
func TypesOf(found []*typed.Found) []typed.Type {
	ts := make([]typed.Type, len(found))
	for i, f := range found {
		ts[i] = f.Type
	}
	return ts
}

// Types adds a group of types. All have their names before any field asks about one.
func (s *Scope) Types(group []fn.Data[typed.Checked]) {
	made := make([]typed.Type, len(group))
	s.Link(unstated, func(*typed.Found) {
		if s.types == nil {
			s.types = new(scope.Table[binding])
		}
		for i, d := range group {
			made[i] = s.c.Table.Declare(d.Name.String())
			s.bind(s.types, d.Name, Meaning{Type: made[i]})
		}
	})
	for i, d := range group {
		for _, declared := range d.Cases {
			s.Link(s.c.TupleOf(declared.Fields), func(f *typed.Found) {
				fields, _ := types.As[types.Tuple](f.Type)
				data, _ := types.As[*types.Data](made[i])
				k := &types.Case{Name: declared.Name.String(), Of: made[i], Fields: fields}
				data.Cases = append(data.Cases, k)
				s.bind(&s.names, declared.Name, Meaning{Kind: Constructor, Type: k.Of, Case: k})
			})
		}
	}
}
