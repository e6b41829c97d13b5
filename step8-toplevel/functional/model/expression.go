package model

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// A generator's methods take a scope, the type that is wanted, and roughly how many phrases to spend.
type generator struct {
	*rand.Rand
	names int
}

func pick[T any](g *generator, from ...T) T { return from[g.IntN(len(from))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// near picks a name, and prefers those bound last.
func (g *generator) near(s scope) name { return s[max(g.IntN(len(s)), g.IntN(len(s)))] }

// fresh returns a name that nothing will hide.
func (g *generator) fresh(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) typ(s scope, depth int) *typ {
	switch roll := g.IntN(16); {
	case roll < 3 && len(s.of(aType)) > 0:
		return g.near(s.of(aType)).typ
	case roll < 5 && len(s) > 0 && depth > 1:
		return g.near(s).typ
	case roll < 10 || depth == 0:
		return pick(g, intType, intType, intType, intType, stringType, stringType, boolType, unitType)
	case roll < 12:
		return arrayOf(g.typ(s, depth-1))
	case roll < 13:
		return tupleOf(g.types(s, 2+g.IntN(2), depth-1))
	}
	return functionOf(g.params(s, depth-1), g.typ(s, depth-1))
}

func (g *generator) types(s scope, n, depth int) (ts []*typ) {
	for range n {
		ts = append(ts, g.typ(s, depth))
	}
	return ts
}

// params are now and then more than an engine has registers for.
func (g *generator) params(s scope, depth int) []*typ {
	if depth > 0 && g.oneIn(15) {
		return g.types(s, 7+g.IntN(15), 0)
	}
	return g.types(s, g.IntN(3), depth)
}

func (g *generator) exprs(s scope, ts []*typ, size int) (ps []phrase) {
	for _, t := range ts {
		ps = append(ps, g.expr(s, t, size/len(ts)))
	}
	return ps
}

func (g *generator) expr(s scope, t *typ, size int) phrase {
	if size <= 1 {
		return g.leaf(s, t)
	}
	first := 1 + g.IntN(size-1)
	sources := s.values().where(func(n name) bool { return n.typ.gives(t) && (n.typ.text != t.text || size < 4) })
	switch roll := g.IntN(24); {
	case roll < 3:
		return g.declaration(s, t, size)
	case roll < 7:
		return then(g.statement(s, first), g.expr(s, t, size-first))
	case roll < 8:
		return branch(g.expr(s, boolType, 1+first/2), g.expr(s, t, first), g.expr(s, t, size-first))
	case roll < 9:
		from := pick(g, arrayOf(t), functionOf(g.params(s, 1), t))
		return g.use(s, g.expr(s, from, first), from, t, size-first)
	case roll < 11 && len(s.of(aType)) > 0:
		from := g.near(s.of(aType)).typ
		return g.match(s, g.expr(s, from, first/2), from, t, size-first/2-1)
	case roll < 17 && len(sources) > 0:
		return g.useName(s, g.near(sources), t, size-1)
	case t.kind == basic:
		return g.operation(s, t, first, size-first)
	}
	return g.build(s, t, size-1)
}

func (g *generator) leaf(s scope, t *typ) phrase {
	variables := s.values().where(func(n name) bool { return n.typ.text == t.text })
	switch {
	case len(variables) > 0 && !g.oneIn(4):
		return variable(g.near(variables).text)
	case t == intType && g.oneIn(15):
		return builtin("read")
	case t == intType && g.oneIn(10):
		return litter(10_000 + g.Int32N(40_000))
	case t == intType && g.oneIn(8): // it may be taken for an address
		return number(pick[int32](g, 0, 1<<10, 1<<16, 1<<17, 1<<20) + 4*g.Int32N(200))
	case t == intType:
		return number(pick(g, g.Int32N(3), g.Int32N(5), g.Int32N(10), g.Int32N(10), g.Int32N(1000), pick[int32](g, -1, math.MaxInt32, math.MinInt32)))
	case t == boolType:
		return pick(g, literal("true", true), literal("false", false))
	case t == unitType:
		return literal("()", nil)
	case t == stringType && g.oneIn(3): // one that is made at run time
		return pick(g, builtin("decimal", g.leaf(s, intType)), builtin("decimal", number(g.Int32N(99))), builtin("readline"))
	case t == stringType:
		return quoted(pick(g, "", "a", "ab", "abcd", "seven 7", "1", "é\n", "(* ;; ", "\t\"\\ *)", "more than sixteen bytes"))
	}
	return g.build(s, t, 0)
}

// build makes a new array, tuple, function or datum.
func (g *generator) build(s scope, t *typ, size int) phrase {
	switch {
	case t.kind == arrays && size > 1 && g.oneIn(15):
		return builtin("array", binary("-", g.expr(s, intType, size/2), number(1)), g.expr(s, t.result, size/2))
	case t.kind == arrays && g.oneIn(2):
		return builtin("array", number(2+g.Int32N(3)), g.expr(s, t.result, size))
	case t.kind == arrays:
		return array(g.exprs(s, []*typ{t.result, t.result}, size)...)
	case t.kind == tuples:
		return tuple(g.exprs(s, t.parts, size)...)
	case t.kind == functions && size > 0 && g.oneIn(3):
		return g.stateful(s, t, size)
	case t.kind == functions:
		f, inner := g.header(s, "fn", t)
		f.body = g.body(inner, t.result, size)
		return lambda(f)
	}
	c := t.cases[0]
	if size > 0 {
		c = pick(g, s.constructors(t)...)
	}
	return construct(c, g.exprs(s, c.fields, size)...)
}

// stateful is a closure that changes a var of its own at each call.
func (g *generator) stateful(s scope, t *typ, size int) phrase {
	v := name{text: g.fresh("v"), typ: g.typ(s, 1), role: aVar}
	f, inner := g.header(s.with(v), "fn", t)
	f.body = then(g.show(inner, v), then(assign(v.text, g.expr(inner, v.typ, 3)), g.expr(inner, t.result, size)))
	return let(v, g.expr(s, v.typ, 2), lambda(f))
}

func (g *generator) operation(s scope, t *typ, first, second int) phrase {
	both := func(t *typ, ops ...string) phrase {
		return binary(pick(g, ops...), g.expr(s, t, first), g.expr(s, t, second))
	}
	switch roll := g.IntN(12); {
	case t == unitType:
		return g.statement(s, first+second)
	case t == boolType && roll < 3:
		return both(boolType, "&&", "||", "=")
	case t == boolType && roll < 6:
		return both(stringType, "=", "<>")
	case t == boolType:
		return both(intType, "=", "<>", "<", ">=")
	case t == stringType && roll < 3:
		return builtin("substring", g.longEnough(s, first), g.index(s, second/2), g.index(s, second/2))
	case t == stringType && roll < 5:
		return builtin("decimal", g.expr(s, intType, first+second-1))
	case t == stringType:
		return both(stringType, "^")
	case roll < 1:
		return element(g.longEnough(s, first), g.index(s, second))
	case roll < 2:
		return builtin("length", g.expr(s, pick(g, stringType, arrayOf(g.typ(s, 1))), first))
	case roll < 5:
		from := g.typ(s, 2)
		return g.digest(s, g.expr(s, from, first+second-1), from)
	}
	return both(intType, "+", "+", "+", "+", "-", "-", "*", pick(g, "*", "/", "%"))
}

// index is seldom out of bounds, or most programs would end early.
func (g *generator) index(s scope, size int) phrase {
	switch {
	case g.oneIn(25):
		return g.expr(s, intType, size)
	case size <= 1:
		return number(g.Int32N(2))
	}
	return branch(g.expr(s, boolType, size), number(0), number(1))
}

// longEnough is a string that nearly always has room for an index.
func (g *generator) longEnough(s scope, size int) phrase {
	if g.oneIn(8) {
		return g.expr(s, stringType, size)
	}
	return binary("^", g.expr(s, stringType, size), quoted("yz"))
}

func (g *generator) statement(s scope, size int) phrase {
	vars, values := s.of(aVar), s.values()
	tables := values.where(func(n name) bool { return n.typ.kind == arrays })
	switch roll := g.IntN(16); {
	case roll < 5 && len(vars) > 0:
		v := g.near(vars)
		return assign(v.text, g.expr(s, v.typ, size))
	case roll < 7 && len(tables) > 0:
		t := g.near(tables).typ
		return setElement(g.expr(s, t, size/3), g.index(s, size/3), g.expr(s, t.result, size-1))
	case roll < 8 && size > 1:
		return when(g.expr(s, boolType, size/2), g.expr(s, unitType, size/2))
	case roll < 10 && size > 2:
		return g.loop(s, func(s scope, _ phrase) phrase { return g.body(s, unitType, size-1) })
	case roll < 14 && len(values) > 0:
		return g.show(s, g.near(values))
	case roll < 15:
		return builtin("write", g.expr(s, stringType, size-1))
	}
	return builtin("print", g.expr(s, pick(g, intType, boolType, stringType), size-1))
}

// loop makes two turns, or at times fewer. It gives body the number of the turn.
func (g *generator) loop(s scope, body func(scope, phrase) phrase) phrase {
	counter := name{text: g.fresh("i"), typ: intType}
	s, i := s.with(counter), variable(counter.text)
	cond := binary("<", i, number(2))
	if g.oneIn(5) {
		cond = binary("&&", cond, g.expr(s, boolType, 3))
	}
	counter.role = aVar // but not in s, so that nothing else assigns it
	return let(counter, number(0), while(cond, then(body(s, i), assign(i.text, binary("+", i, number(1))))))
}
