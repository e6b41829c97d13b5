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

// A waiting is the question "has the checker been here?". The first chain to find that it has, replies.
type waiting struct{ found *typed.Found }

func (*waiting) At() source.Span { return source.Span{} }

func (*waiting) String() string { return "checker" }

// resuming is h, but replies to those that need wait no longer. To wait for a name, the compiler asks the checker's own question.
func resuming(h effect.Handler[wasm.Code]) effect.Handler[wasm.Code] {
	return func(q effect.Question) alloc.Comp {
		w, isWaiting := q.(*waiting)
		if use, isUse := q.(*check.Use); isUse && use.Answered || isWaiting && w.found != nil {
			return effect.Answer(wasm.Code{})
		}
		return h(q)
	}
}

// watch is x, but leaves its answer in w.
func (w *waiting) watch(x typed.Checked) typed.Checked {
	return effect.Map(x, func(found *typed.Found) *typed.Found {
		w.found = found
		return found
	})
}

// then runs code once that answer is there.
func (w *waiting) then(code func(*typed.Found) alloc.Comp) alloc.Comp {
	if w.found != nil {
		return code(w.found)
	}
	return effect.Bind(effect.Ask[wasm.Code](w), func(wasm.Code) alloc.Comp { return code(w.found) })
}

// After returns the phrase that is checked by x, and compiled by code once x has its answer.
func After(x typed.Checked, code func(*typed.Found) alloc.Comp) typed.Expr {
	w := new(waiting)
	return typed.Expr{Type: w.watch(x), Code: w.then(code)}
}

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
	var found []*typed.Found
	checked := checkAll(operands, func(all []*typed.Found) *typed.Found {
		if found = all; at == (source.Span{}) {
			at = all[0].At
		}
		return &typed.Found{Type: f.Type(at, all), At: at}
	})
	return After(checked, func(*typed.Found) alloc.Comp { return f.compile(at, operands, found) })
}

func (f Form) compile(at source.Span, operands []typed.Expr, found []*typed.Found) alloc.Comp {
	return compileAll(operands, found, func(x Operands) alloc.Comp { return effect.Answer(f.Code(at, x)) })
}

func checkAll(operands []typed.Expr, then func([]*typed.Found) *typed.Found) typed.Checked {
	all := make([]typed.Checked, len(operands))
	for i, x := range operands {
		all[i] = x.Type
	}
	return effect.BindAll(all, func(found []*typed.Found) typed.Checked { return effect.Answer(then(found)) })
}

func compileAll(operands []typed.Expr, found []*typed.Found, then func(Operands) alloc.Comp) alloc.Comp {
	all := make([]alloc.Comp, len(operands))
	for i, x := range operands {
		all[i] = x.Code
	}
	return effect.BindAll(all, func(codes []wasm.Code) alloc.Comp {
		values := make([]object.Value, len(codes))
		for i, code := range codes {
			values[i] = object.Value{Code: code, Pointer: types.IsPointer(found[i].Type)}
		}
		return then(Operands{values, found})
	})
}
