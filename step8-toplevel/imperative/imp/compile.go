package imp

import (
	"io"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/tail"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/imperative/escape"
	"example.com/vareffect/step8-toplevel/imperative/heap"
	"example.com/vareffect/step8-toplevel/imperative/live"
	"example.com/vareffect/wasm"
)

// Compiler is the capstone's, with statements: a [Lang].
type Compiler struct {
	*typed.Compiler
	Heap     *heap.Heap
	Builtins map[string]Builtin
	base     *capture.Compiler
	vars     *escape.Vars
	loops    *live.Loops
	trace    io.Writer
}

// New extends base, whose module must still be empty. Trace may be nil.
func New(base *capture.Compiler, trace io.Writer) *Compiler {
	memory := heap.New(base.Module)
	c := Statements(base, trace, escape.Stack(memory))
	c.Heap, c.Builtins = memory, c.builtins()
	c.Outside(c.checkBuiltin, c.compileBuiltin)
	// No argument can be a cell's address, so a tail call can give its cells back first.
	tail.Add(base).AddEarly(memory.IsRelease)
	return c
}

// Statements is the part of New that needs no run-time system but cells. It has no arrays and no built-ins.
func Statements(base *capture.Compiler, trace io.Writer, cells escape.Cells) *Compiler {
	c := &Compiler{Compiler: typed.New(base, trace), base: base, trace: trace}
	c.vars, c.loops = escape.In(base, cells), live.New(base)
	base.AddDecider(c.decide)
	return c
}

// Vars knows which variables are vars, and which of those escape.
func (c *Compiler) Vars() *escape.Vars { return c.vars }

// Statement makes an expression of code that leaves no value. Unit is 0, which
// [wasm.Discard] takes out again wherever nothing needs it.
func Statement(code wasm.Code) wasm.Code { return wasm.Seq(code, wasm.Const(0)) }

// Types adds unit and array.
func (c *Compiler) Types() []typed.Type { return append(c.Compiler.Types(), Unit, Array) }

// Var asks as the capstone does, and then goes from the reply to the value.
func (c *Compiler) Var(name let.Name) typed.Expr {
	x := c.Compiler.Var(name)
	return typed.Expr{Type: x.Type, Code: effect.Map(x.Code, c.vars.Read)}
}

// Assign needs no new question: the reply to the old one says which variable is meant.
func (c *Compiler) Assign(name let.Name, value typed.Expr) typed.Expr {
	x := c.Compiler.Var(name)
	checked := effect.Lift2(func(x, value *typed.Found) *typed.Found {
		value.Expect(x.Type)
		return &typed.Found{Type: Unit, At: name}
	}, x.Type, value.Type)
	assigned := effect.Lift2(func(reply, value wasm.Code) wasm.Code {
		return Statement(c.vars.Assign(name, reply, value))
	}, x.Code, value.Code)
	return typed.Expr{Type: checked, Code: assigned}
}

// When is an if whose else does nothing.
func (c *Compiler) When(cond, yes typed.Expr) typed.Expr {
	nothing := typed.Expr{Type: effect.Answer(&typed.Found{Type: Unit}), Code: effect.Answer(Statement(wasm.Code{}))}
	return c.If(cond, c.As(Unit, yes), nothing)
}

// While checks a loop, and has package live compile it.
func (c *Compiler) While(at source.Span, cond, body typed.Expr) typed.Expr {
	checked := effect.Lift2(func(_, _ *typed.Found) *typed.Found {
		return &typed.Found{Type: Unit, At: at}
	}, c.As(typed.Bool, cond).Type, c.As(Unit, body).Type)
	loop := c.loops.While(at, cond.Code, effect.Map(body.Code, wasm.Discard))
	return typed.Expr{Type: checked, Code: effect.Map(loop, Statement)}
}

// Element reads from an array.
func (c *Compiler) Element(array, index typed.Expr) typed.Expr {
	return typed.Rule{Operands: []typed.Type{Array, typed.Int}, Result: typed.Int, Code: func(x []wasm.Code) wasm.Code {
		return c.Heap.Element(x[0], x[1])
	}}.Apply(source.Span{}, array, index)
}

// SetElement writes to an array.
func (c *Compiler) SetElement(array, index, value typed.Expr) typed.Expr {
	return typed.Rule{Operands: []typed.Type{Array, typed.Int, typed.Int}, Result: Unit, Code: func(x []wasm.Code) wasm.Code {
		return Statement(c.Heap.SetElement(x[0], x[1], x[2]))
	}}.Apply(source.Span{}, array, index, value)
}

// Binary keeps "=" and "<>" to the types that the capstone had.
func (c *Compiler) Binary(op *typed.Operator, x, y typed.Expr) typed.Expr {
	if op.Operand == 0 {
		x.Type = effect.Map(x.Type, func(f *typed.Found) *typed.Found {
			if f.Type != typed.Int && f.Type != typed.Bool {
				source.Fail(f.At, "Type error: expected int or bool but found %s", f.Type)
			}
			return f
		})
	}
	return c.Compiler.Binary(op, x, y)
}

// Observe refuses a result that cannot be shown.
func (c *Compiler) Observe(program typed.Expr) {
	program.Type = effect.Map(program.Type, func(f *typed.Found) *typed.Found {
		if f.Type == Array {
			source.Fail(f.At, "Type error: a program's result must be an int, a bool or unit, but this is an array")
		}
		return f
	})
	c.Compiler.Observe(program)
}

// Show shows unit as nothing.
func (c *Compiler) Show(value int32) string {
	if c.Result() == Unit {
		return ""
	}
	return c.Compiler.Show(value)
}
