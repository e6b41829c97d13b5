package plain

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
)

// Eval is the [let.Lang] in which an expression means a [Comp].
type Eval struct{ Base arith.Lang[int32] }

func (e Eval) Int(n int32) Comp     { return Answer(e.Base.Int(n)) }
func (e Eval) Add(x, y Comp) Comp   { return Lift2(e.Base.Add, x, y) }
func (Eval) Var(name let.Name) Comp { return Ask(name.Text()) }

func (Eval) Let(name let.Name, bound, body Comp) Comp {
	return Bind(bound, func(value int32) Comp { return Supply(body, name.Text(), value) })
}

// Observe shows the program's result. A plain question has no position for an error to point at.
func (e Eval) Observe(program Comp) {
	if program.Rest != nil {
		source.Fail(source.Span{}, "Unbound variable %s", program.Name)
	}
	e.Base.Observe(program.Value)
}
