package typed

import (
	"io"
	"strconv"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
)

// An Expr is an expression's two meanings.
type Expr struct {
	typ  checked
	code alloc.Comp
}

// Compiler is the [Lang] that gives each phrase to the checker, and then to the compiler.
type Compiler struct {
	check   checker
	compile compiler
	result  Type
}

// New extends base, and makes it strict. Trace, which may be nil, shows the
// checker's questions; the compiler asks the same ones.
func New(base *capture.Compiler, trace io.Writer) *Compiler {
	c := &Compiler{compile: compiler{base}}
	c.check = checker{eff.Lift(types{&c.result}, trace)}
	base.Decide = c.compile.strict
	return c
}

// Show formats a value of the program that was observed.
func (c *Compiler) Show(value int32) string {
	if c.result == Bool {
		return strconv.FormatBool(value != 0)
	}
	return strconv.Itoa(int(value))
}

// The operations of Lang follow.

func (c *Compiler) Int(n int32) Expr { return Expr{c.check.Int(n), c.compile.Int(n)} }

func (c *Compiler) Bool(b bool) Expr { return Expr{c.check.Bool(b), c.compile.Bool(b)} }

func (c *Compiler) Var(name let.Name) Expr { return Expr{c.check.Var(name), c.compile.Var(name)} }

func (c *Compiler) At(start source.Span, x Expr) Expr { return Expr{c.check.At(start, x.typ), x.code} }

func (c *Compiler) Neg(x Expr) Expr { return Expr{c.check.Unary(Int, x.typ), c.compile.Neg(x.code)} }

func (c *Compiler) Not(x Expr) Expr { return Expr{c.check.Unary(Bool, x.typ), c.compile.Not(x.code)} }

func (c *Compiler) Add(x, y Expr) Expr {
	return Expr{c.check.Add(x.typ, y.typ), c.compile.Add(x.code, y.code)}
}

func (c *Compiler) Binary(op *Operator, x, y Expr) Expr {
	return Expr{c.check.Binary(op, x.typ, y.typ), effect.Lift2(op.compile, x.code, y.code)}
}

func (c *Compiler) If(cond, yes, no Expr) Expr {
	return Expr{c.check.If(cond.typ, yes.typ, no.typ), c.compile.If(cond.code, yes.code, no.code)}
}

func (c *Compiler) Call(name let.Name, args []Expr) Expr {
	typs, codes := make([]checked, len(args)), make([]alloc.Comp, len(args))
	for i, arg := range args {
		typs[i], codes[i] = arg.typ, arg.code
	}
	return Expr{c.check.Call(name, typs), c.compile.Call(name, codes)}
}

func (c *Compiler) Let(name let.Name, bound, body Expr) Expr {
	d := c.Declarations(false)
	d.Let(name, bound)
	return d.End(body)
}

func (c *Compiler) Observe(program Expr) {
	c.check.Observe(program.typ)
	c.compile.Observe(program.code)
}

func (c *Compiler) Declarations(main bool) Declarations[Expr] {
	return &chains{c.check.Declarations(main), c.compile.Declarations(main)}
}

type chains struct {
	check   *signatures
	compile *capture.Declarations
}

func (c *chains) Let(name let.Name, bound Expr) {
	c.check.Let(name, bound.typ)
	c.compile.Let(name, bound.code)
}

func (c *chains) Fun(h *Header, body Expr) {
	c.check.Fun(h, body.typ)
	c.compile.Fun(h.Name, h.Params, body.code, h.Recursive)
}

func (c *chains) End(body Expr) Expr { return Expr{c.check.End(body.typ), c.compile.End(body.code)} }
