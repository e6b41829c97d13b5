package compile

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/wasm"
)

// A Form is the capstone's [typed.Rule] for operands whose types can vary.
type Form struct {
	Type check.Rule
	Code func(at source.Span, operands Operands) wasm.Code
}

// Operands are a form's: the code of each, and what the checker found.
type Operands struct {
	Values []object.Value
	Found  []*typed.Found
}

// Code returns the code of operand i.
func (x Operands) Code(i int) wasm.Code { return x.Values[i].Code }

// Apply gives the form both its meanings. It stands at at, or if that is nowhere, at its first operand.
func (f Form) Apply(at source.Span, operands ...typed.Expr) typed.Expr {
	found := new(note[[]*typed.Found])
	checks, codes := typed.Split(operands)
	checked := f.Type.Check(at, checks, found.write)
	return typed.Expr{Type: checked, Code: found.read(func(found []*typed.Found) alloc.Comp { return f.compile(at, codes, found) })}
}

func (f Form) compile(at source.Span, operands []alloc.Comp, found []*typed.Found) alloc.Comp {
	if at == nowhere {
		at = found[0].At
	}
	return effect.BindAll(operands, func(codes []wasm.Code) alloc.Comp {
		return effect.Answer(f.Code(at, Operands{values(codes, found), found}))
	})
}

func values(codes []wasm.Code, found []*typed.Found) []object.Value {
	all := make([]object.Value, len(codes))
	for i, code := range codes {
		all[i] = object.Value{Code: code, Pointer: types.IsPointer(found[i].Type)}
	}
	return all
}
