package chain

import (
	"slices"

	"example.com/vareffect/shared/scope"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// Compiler is [toplevel.Compiler] with chains: a [Lang].
type Compiler struct {
	*toplevel.Compiler
	// Decide is what becomes of each let. It starts as step 7's Settle.
	Decide func(v *alloc.Variable, body wasm.Code) wasm.Code
}

// New extends a compiler of top-level functions.
func New(base *toplevel.Compiler) *Compiler { return &Compiler{base, base.Settle} }

// Chain starts a chain inside an expression.
func (c *Compiler) Chain() Chain[alloc.Comp] { return c.Lets() }

// MainChain starts the chain that is checked at each "in".
func (c *Compiler) MainChain(defns toplevel.Defns) Chain[alloc.Comp] {
	l := c.Lets()
	l.Outermost = c.Callees(defns, nil)
	return l
}

// Lets is a [Chain] being compiled: one handler with a table, where step 7 has a handler for each let.
type Lets struct {
	Sequence[wasm.Code]
	c     *Compiler
	scope scope.Table[*alloc.Variable]
	vars  []*alloc.Variable // in order, the shadowed ones too
	asked []watched         // for -explain
}

// Lets returns an empty chain.
func (c *Compiler) Lets() *Lets {
	l := &Lets{c: c}
	l.Handler = l.reply
	return l
}

func (l *Lets) reply(q effect.Question) alloc.Comp {
	if asked, ok := q.(eff.Var); ok {
		if v, ok := l.scope.Get(asked.Name.Text()); ok {
			l.c.Trace.Answered(q, v.Name)
			return effect.Answer(v.Read())
		}
	}
	if len(l.vars) > 0 {
		l.c.Trace.Passed(q, l.vars[0].Name) // a chain goes by its first name
	}
	return effect.Ask[wasm.Code](q)
}

// Let puts name in the table as soon as bound is compiled.
func (l *Lets) Let(name let.Name, bound alloc.Comp) {
	l.Link(l.Watch(bound), func(code wasm.Code) {
		v := &alloc.Variable{Name: name, Bound: code}
		l.scope.Set(name.Text(), v)
		l.vars = append(l.vars, v)
	})
}

// End decides the lets from last to first, as nested handlers would:
// dropping one takes back uses of those before it.
func (l *Lets) End(body alloc.Comp) alloc.Comp {
	return effect.Map(l.Sequence.End(l.Watch(body)), func(code wasm.Code) wasm.Code {
		l.findFree()
		for _, v := range slices.Backward(l.vars) {
			code = l.c.Decide(v, code)
		}
		return code
	})
}
