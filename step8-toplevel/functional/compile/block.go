package compile

import (
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/check"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/imperative/imp"
)

// A block is an [fn.Block]. It gives each link to the checker's chain, and then to the capstone's.
type block struct {
	c       *Compiler
	check   *check.Scope
	compile *capture.Declarations
}

type function = fn.Function[typed.Expr, typed.Checked]

func (c *Compiler) block(main bool) *block { return &block{c, c.Checker.Scope(main), c.chain(main)} }

func (c *Compiler) chain(main bool) *capture.Declarations {
	d := c.base.Declarations(main)
	d.Handler = resuming(d.Handler)
	return d
}

// Block starts a chain, which is an [fn.Block].
func (c *Compiler) Block(main bool) imp.Block[typed.Expr] { return c.block(main) }

// Declarations is Block.
func (c *Compiler) Declarations(main bool) typed.Declarations[typed.Expr] { return c.block(main) }

// Let is a chain of one let.
func (c *Compiler) Let(name let.Name, bound, body typed.Expr) typed.Expr {
	b := c.block(false)
	b.Let(name, bound)
	return b.End(body)
}

func (b *block) Let(name let.Name, bound typed.Expr) {
	b.check.Let(name, bound.Type, false)
	b.compile.Let(name, bound.Code)
}

func (b *block) Var(name let.Name, first typed.Expr) {
	b.c.Vars().Declare(name)
	b.check.Let(name, first.Type, true)
	b.compile.Let(name, first.Code)
}

func (b *block) Do(statement typed.Expr) {
	b.check.Do(statement.Type)
	b.compile.Let(let.Name{}, statement.Code)
}

func (b *block) Types(group []fn.Data[typed.Checked]) { b.check.Types(group) }

func (b *block) Function(f function) {
	header := b.c.Checker.Header(f.Types, f.Result, true)
	b.check.Function(f.Name, b.c.Checker.Function(f.Name, f.Params, header, f.Body.Type))
	b.compile.Fun(f.Name, f.Params, f.Body.Code, false)
}

// Recursive puts every header in the tables first. A body's questions have waited until then.
func (b *block) Recursive(group []function) {
	headers, defines := make([]typed.Checked, len(group)), make([]func(alloc.Comp), len(group))
	for i, f := range group {
		headers[i] = b.c.Checker.Header(f.Types, f.Result, false)
		b.check.Function(f.Name, headers[i])
		defines[i] = b.compile.Announce(f.Name, f.Params)
	}
	for i, f := range group {
		b.check.Do(b.c.Checker.Function(f.Name, f.Params, headers[i], f.Body.Type))
		defines[i](f.Body.Code)
	}
}

// Fun is for those who build the capstone's headers.
func (b *block) Fun(h *typed.Header, body typed.Expr) {
	known := func(t typed.Type) *typed.Checked { return new(effect.Answer(&typed.Found{Type: t})) }
	f := function{Name: h.Name, Params: h.Params, Result: known(h.Result), Body: body}
	for _, t := range h.Types {
		f.Types = append(f.Types, known(t))
	}
	if h.Recursive {
		b.Recursive([]function{f})
	} else {
		b.Function(f)
	}
}

// Parts is a let of the whole tuple, which goes by its "(", and then a let of each part.
func (b *block) Parts(at source.Span, names []let.Name, tuple typed.Expr) {
	checked, found := noted(check.Tuple(len(names), tuple.Type))
	b.check.Parts(names, checked)
	b.compile.Let(at, tuple.Code)
	for i, name := range names {
		if !fn.Wildcard(name) {
			b.compile.Let(name, found.read(func(f *typed.Found) alloc.Comp { return b.c.field(at, b.c.TupleShape(f.Type), i) }))
		}
	}
}

func (b *block) End(body typed.Expr) typed.Expr {
	return typed.Expr{Type: b.check.End(body.Type), Code: b.compile.End(body.Code)}
}
