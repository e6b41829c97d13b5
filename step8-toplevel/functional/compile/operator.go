package compile

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/internal/rule"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/step8-toplevel/functional/types"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/wasm"
)

var nowhere source.Span

func literal(t typed.Type, n int32) typed.Expr {
	return typed.Expr{Type: effect.Answer(&typed.Found{Type: t}), Code: effect.Answer(wasm.Const(n))}
}

// Unit is 0, as a statement's value is.
func (c *Compiler) Unit() typed.Expr { return literal(imp.Unit, 0) }

// String is the address of a static object.
func (c *Compiler) String(text string) typed.Expr { return literal(types.String, c.Heap.String(text)) }

// Neg makes a constant of a negative literal, so that it can be in static data.
func (c *Compiler) Neg(x typed.Expr) typed.Expr {
	code, _ := x.Code.Answered()
	if n, ok := code.Constant(); ok {
		return typed.Expr{Type: c.As(typed.Int, x).Type, Code: effect.Answer(wasm.Const(-n))}
	}
	return c.Compiler.Neg(x)
}

// Annotated changes no code.
func (c *Compiler) Annotated(t typed.Checked, x typed.Expr) typed.Expr {
	return typed.Expr{Code: x.Code, Type: effect.Lift2(func(t, x *typed.Found) *typed.Found {
		x.Expect(t.Type)
		return x
	}, t, x.Type)}
}

// Join makes a new string.
func (c *Compiler) Join(x, y typed.Expr) typed.Expr {
	return Form{check.Takes(types.String, types.String, types.String), c.built("join")}.Apply(nowhere, x, y)
}

// Binary lets "=" and "<>" compare strings, and has a division say where it traps.
func (c *Compiler) Binary(op *typed.Operator, x, y typed.Expr) typed.Expr {
	switch op.Symbol {
	case "=", "<>":
		return Form{rule.Equal, func(_ source.Span, x Operands) wasm.Code {
			if x.Found[0].Type == types.String {
				return op.Compile(c.Heap.Runtime.Call("same", c.Heap.Manager.Push(x.Values)), wasm.Const(1))
			}
			return op.Compile(x.Code(0), x.Code(1))
		}}.Apply(nowhere, x, y)
	case "/", "%":
		return c.division(op).Apply(nowhere, x, y)
	}
	return c.Compiler.Binary(op, x, y)
}

func (c *Compiler) division(op *typed.Operator) Form {
	checked := map[string]string{"/": "divide", "%": "remainder"}[op.Symbol]
	return Form{check.Takes(typed.Int, typed.Int, typed.Int), func(_ source.Span, x Operands) wasm.Code {
		if divisor, known := x.Code(1).Constant(); known && divisor > 0 {
			return op.Compile(x.Code(0), x.Code(1))
		}
		return wasm.MarkImpure(c.Heap.Runtime.Call(checked, x.Code(0), x.Code(1), object.Position(x.Found[1].At)))
	}}
}

// Array makes one of the given elements.
func (c *Compiler) Array(at source.Span, elements []typed.Expr) typed.Expr {
	return Form{rule.Literal(c.Checker.Table), func(at source.Span, x Operands) wasm.Code {
		return c.Heap.ArrayOf(at, x.Values)
	}}.Apply(at, elements...)
}

// Element reads from an array or a string.
func (c *Compiler) Element(array, index typed.Expr) typed.Expr {
	return Form{rule.Element, func(_ source.Span, x Operands) wasm.Code {
		if x.Found[0].Type == types.String {
			return c.Heap.Byte(x.Found[1].At, x.Values[0], x.Values[1])
		}
		return c.Heap.Element(x.Found[1].At, x.Values[0], x.Values[1])
	}}.Apply(nowhere, array, index)
}

// SetElement writes to an array.
func (c *Compiler) SetElement(array, index, value typed.Expr) typed.Expr {
	return Form{rule.SetElement, func(_ source.Span, x Operands) wasm.Code {
		return imp.Statement(c.Heap.SetElement(x.Found[1].At, x.Values[0], x.Values[1], x.Values[2]))
	}}.Apply(nowhere, array, index, value)
}
