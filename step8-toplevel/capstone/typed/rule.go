package typed

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/wasm"
)

// A Rule is the quick way to add a form to the language: the types of its
// operands and its result, and its code in terms of theirs.
type Rule struct {
	Operands []Type
	Result   Type
	Code     func(operands []wasm.Code) wasm.Code
}

// Apply gives the form both its meanings. A type error about the result will point to at,
// or to the first operand if at is nowhere.
func (r Rule) Apply(at source.Span, operands ...Expr) Expr {
	typs, codes := Split(operands)
	for i, want := range r.Operands {
		typs[i] = checker{}.Unary(want, typs[i])
	}
	return Expr{
		effect.BindAll(typs, func(found []*Found) Checked {
			if at == (source.Span{}) && len(found) > 0 {
				return effect.Answer(&Found{r.Result, found[0].At})
			}
			return effect.Answer(&Found{r.Result, at})
		}),
		effect.BindAll(codes, func(codes []wasm.Code) alloc.Comp { return effect.Answer(r.Code(codes)) }),
	}
}

// Split returns the checker's meaning of each expression, and the compiler's.
func Split(exprs []Expr) ([]Checked, []alloc.Comp) {
	typs, codes := make([]Checked, len(exprs)), make([]alloc.Comp, len(exprs))
	for i, e := range exprs {
		typs[i], codes[i] = e.Type, e.Code
	}
	return typs, codes
}
