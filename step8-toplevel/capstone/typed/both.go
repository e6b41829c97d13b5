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
	"example.com/vareffect/wasm"
)

// An Expr is an expression's two meanings. Each asks its own questions; for a variable or a call, both ask.
type Expr struct {
	Type Checked
	Code alloc.Comp
}

// Compiler is the [Lang] that gives each phrase to the checker, and then to the compiler.
type Compiler struct {
	check   *checker
	compile compiler
	result  Type
}

// New extends base, and makes it strict. Trace, which may be nil, shows the
// checker's questions; the compiler asks the same ones.
func New(base *capture.Compiler, trace io.Writer) *Compiler {
	c := &Compiler{compile: compiler{base}}
	c.check = &checker{eff.Lift(types{&c.result}, trace), effect.Ask[*Found]}
	base.AddDecider(c.compile.strict)
	return c
}

// Result is the type of the program that was observed.
func (c *Compiler) Result() Type { return c.result }

// Show formats a value of the program that was observed.
func (c *Compiler) Show(value int32) string {
	if c.result == Bool {
		return strconv.FormatBool(value != 0)
	}
	return strconv.Itoa(int(value))
}

// Outside puts a handler of each meaning around the whole program, for what it
// does not define itself. What they pass outward goes to those that were there.
func (c *Compiler) Outside(check effect.Handler[*Found], compile effect.Handler[wasm.Code]) {
	earlier := c.check.outside
	c.check.outside = func(q effect.Question) Checked { return effect.Handle(check(q), earlier) }
	c.compile.AddOutside(compile)
}

// The operations of Lang and Annotations follow.

func (c *Compiler) Types() []Type { return []Type{Int, Bool} }

func (c *Compiler) As(t Type, x Expr) Expr { return Expr{c.check.Unary(t, x.Type), x.Code} }

func (c *Compiler) Int(n int32) Expr { return Expr{c.check.Int(n), c.compile.Int(n)} }

func (c *Compiler) Bool(b bool) Expr { return Expr{c.check.Bool(b), c.compile.Bool(b)} }

func (c *Compiler) Var(name let.Name) Expr { return Expr{c.check.Var(name), c.compile.Var(name)} }

func (c *Compiler) At(start source.Span, x Expr) Expr { return Expr{c.check.At(start, x.Type), x.Code} }

func (c *Compiler) Neg(x Expr) Expr { return Expr{c.check.Unary(Int, x.Type), c.compile.Neg(x.Code)} }

func (c *Compiler) Not(x Expr) Expr { return Expr{c.check.Unary(Bool, x.Type), c.compile.Not(x.Code)} }

func (c *Compiler) Add(x, y Expr) Expr {
	return Expr{c.check.Add(x.Type, y.Type), c.compile.Add(x.Code, y.Code)}
}

func (c *Compiler) Binary(op *Operator, x, y Expr) Expr {
	return Expr{c.check.Binary(op, x.Type, y.Type), effect.Lift2(op.Compile, x.Code, y.Code)}
}

func (c *Compiler) If(cond, yes, no Expr) Expr {
	return Expr{c.check.If(cond.Type, yes.Type, no.Type), c.compile.If(cond.Code, yes.Code, no.Code)}
}

func (c *Compiler) Call(name let.Name, args []Expr) Expr {
	typs, codes := Split(args)
	return Expr{c.check.Call(name, typs), c.compile.Call(name, codes)}
}

func (c *Compiler) Let(name let.Name, bound, body Expr) Expr {
	d := c.Declarations(false)
	d.Let(name, bound)
	return d.End(body)
}

func (c *Compiler) Observe(program Expr) {
	c.check.Observe(effect.Handle(program.Type, c.check.outside))
	c.compile.Observe(program.Code)
}

func (c *Compiler) Declarations(main bool) Declarations[Expr] { return c.Chain(main) }

// A Chain is the [Declarations] of a Compiler.
type Chain struct {
	check   *signatures
	compile *capture.Declarations
}

// Chain is Declarations, for those who need [Chain.Announce].
func (c *Compiler) Chain(main bool) *Chain {
	return &Chain{c.check.Declarations(main), c.compile.Declarations(main)}
}

func (c *Chain) Let(name let.Name, bound Expr) {
	c.check.Let(name, bound.Type)
	c.compile.Let(name, bound.Code)
}

func (c *Chain) Fun(h *Header, body Expr) {
	if h.Recursive {
		c.check.Announce(h)
	}
	c.check.Fun(h, body.Type)
	c.compile.Fun(h.Name, h.Params, body.Code, h.Recursive)
}

// Announce brings a function into scope ahead of its body, which must be given to
// define before the chain gets any let, or ends. The header must state the result.
func (c *Chain) Announce(h *Header) (define func(body Expr)) {
	c.check.Announce(h)
	compile := c.compile.Announce(h.Name, h.Params)
	return func(body Expr) {
		c.check.Fun(h, body.Type)
		compile(body.Code)
	}
}

func (c *Chain) End(body Expr) Expr { return Expr{c.check.End(body.Type), c.compile.End(body.Code)} }
