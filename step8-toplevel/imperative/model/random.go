package model

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
)

// A Program is well scoped and well typed, and it ends.
type Program struct {
	Text    string
	Printed string // by print
	Value   int32
	Trap    string // its cause, or "" if there is a value
}

// Programs yields n random programs whose result is an int, the same ones for one seed.
// They draw on few names, so that shadowing is the rule.
func Programs(seed uint64, n int) iter.Seq[Program] {
	return func(yield func(Program) bool) {
		g := generator{rand.New(rand.NewPCG(2023, seed))}
		for made := 0; made < n; {
			p, m := g.declaration(nil, "int", 10+g.IntN(70)), machine{fuel: 500}
			result, cause := m.finish(p)
			if cause == tooLong {
				continue
			}
			if made++; !yield(Program{p.text, m.printed.String(), result.n, string(cause)}) {
				return
			}
		}
	}
}

type generator struct{ *rand.Rand }

// A name is a variable or a function that is in scope.
type name struct {
	text, typ                  string
	isVar, function, recursive bool
	params                     []name
	counter                    string // of the recursive function that we are inside
}

type scope []name

func (s scope) with(n name) scope {
	return append(s.where(func(old name) bool { return old.text != n.text || old.function != n.function }), n)
}

func (s scope) where(keep func(name) bool) scope {
	return slices.DeleteFunc(slices.Clone(s), func(n name) bool { return !keep(n) })
}

func pick[T any](g generator, from ...T) T { return from[g.IntN(len(from))] }

func (g generator) typ() string {
	return pick(g, "int", "int", "int", "int", "int", "int", "bool", "array", "array", "unit")
}

func (g generator) expr(s scope, typ string, size int) phrase {
	if size <= 1 {
		return g.leaf(s, typ)
	}
	first := 1 + g.IntN(size-1)
	functions := s.where(func(n name) bool { return n.function && n.typ == typ })
	switch roll := g.IntN(20); {
	case roll < 5:
		return g.declaration(s, typ, size)
	case roll < 9:
		return then(g.expr(s, "unit", first), g.expr(s, typ, size-first))
	case roll < 10:
		return branch(g.expr(s, "bool", 1+first/2), g.expr(s, typ, first), g.expr(s, typ, size-first))
	case roll < 14 && len(functions) > 0:
		return g.call(s, pick(g, functions...), size)
	case typ == "unit":
		return g.statement(s, first, size-first)
	case typ == "array" && roll == 19:
		return call("array", g.expr(s, "int", first), g.expr(s, "int", size-first))
	case typ == "array":
		return call("array", number(3), g.expr(s, "int", size-1))
	case typ == "bool" && roll < 16:
		return binary(pick(g, "&&", "||", "="), g.expr(s, typ, first), not(g.expr(s, typ, size-first)))
	case typ == "bool":
		return binary(pick(g, "=", "<>", "<", ">="), g.expr(s, "int", first), g.expr(s, "int", size-first))
	case roll == 14:
		return element(g.expr(s, "array", first), g.index(s, size-first))
	case roll == 15 && g.IntN(3) == 0:
		return call("length", g.expr(s, "array", size-1))
	}
	return binary(pick(g, "+", "+", "+", "+", "+", "+", "-", "-", "-", "*", "*", pick(g, "/", "%")), g.expr(s, typ, first), g.expr(s, typ, size-first))
}

func (g generator) statement(s scope, first, second int) phrase {
	vars := s.where(func(n name) bool { return n.isVar })
	switch roll := g.IntN(12); {
	case roll < 4 && len(vars) > 0:
		v := pick(g, vars...)
		return assign(v.text, g.expr(s, v.typ, first))
	case roll < 6:
		return setElement(g.expr(s, "array", 1+first/2), g.index(s, 1+first/2), g.expr(s, "int", second))
	case roll < 7:
		return when(g.expr(s, "bool", first), g.expr(s, "unit", second))
	case roll < 10:
		i := fmt.Sprint("i", g.IntN(1e6)) // nothing may shadow or assign it
		s = s.with(name{text: i, typ: "int"})
		cond := binary("<", variable(i), number(g.Int32N(4)))
		if g.IntN(3) == 0 {
			cond = binary("&&", cond, g.expr(s, "bool", 1+first/2))
		}
		body := then(g.expr(s, "unit", first+second), assign(i, binary("+", variable(i), number(1))))
		return let("let var", i, number(0), while(cond, body, pick(g, "done", "; done")))
	}
	return call("print", g.expr(s, "int", first+second-1))
}

// index is seldom out of bounds, or most programs would end early.
func (g generator) index(s scope, size int) phrase {
	if g.IntN(15) == 0 {
		return g.expr(s, "int", size)
	}
	return binary("%", binary("+", binary("%", g.expr(s, "int", size), number(3)), number(3)), number(3))
}

func (g generator) leaf(s scope, typ string) phrase {
	variables := s.where(func(n name) bool { return !n.function && n.typ == typ })
	switch {
	case len(variables) > 0 && g.IntN(6) > 0:
		return variable(pick(g, variables...).text)
	case typ == "unit":
		return call("print", g.leaf(s, "int"))
	case typ == "array":
		return call("array", number(3), g.leaf(s, "int"))
	case typ == "bool":
		return pick(g, literal("true", 1), literal("false", 0))
	}
	return number(pick(g, g.Int32N(3), g.Int32N(10), g.Int32N(10), g.Int32N(1000), g.Int32N(1000), math.MaxInt32))
}

func (g generator) declaration(s scope, typ string, size int) phrase {
	rest := func(s scope, size int) phrase {
		if size > 8 && g.IntN(2) == 0 {
			return g.declaration(s, typ, size)
		}
		return g.expr(s, typ, size)
	}
	first := 1 + g.IntN(size)/3
	if len(s) > 0 && g.IntN(3) == 0 {
		f := name{text: pick(g, "f", "g", "h"), typ: pick(g, g.typ(), "unit"), function: true, recursive: g.IntN(3) == 0}
		body := g.body(s, &f, first+2)
		return letFun(&f, body, rest(s.with(f), size-first))
	}
	v := name{text: pick(g, "x", "y", "z", "w", "f"), typ: g.typ(), isVar: g.IntN(2) == 0}
	keyword := map[bool]string{false: "let", true: "let var"}[v.isVar]
	return let(keyword, v.text, g.expr(s, v.typ, 1+first/2), rest(s.with(v), size-1-first/2))
}

// body also gives f its parameters. The first of a recursive function counts down.
func (g generator) body(s scope, f *name, size int) phrase {
	if f.recursive {
		f.params = []name{{text: fmt.Sprint("n", g.IntN(1e6)), typ: "int"}}
	}
	for _, i := range g.Perm(3)[:g.IntN(3)] {
		f.params = append(f.params, name{text: "xyz"[i : i+1], typ: g.typ()})
	}
	for _, param := range f.params {
		s = s.with(param)
	}
	if !f.recursive {
		return g.expr(s, f.typ, size)
	}
	self := *f
	self.counter = f.params[0].text
	s = s.with(self)
	return branch(binary("<", variable(self.counter), number(1)), g.leaf(s, f.typ), g.expr(s, f.typ, size+2))
}

func (g generator) call(s scope, f name, size int) phrase {
	var args []phrase
	for _, param := range f.params {
		args = append(args, g.expr(s, param.typ, size/(1+len(f.params))))
	}
	switch {
	case f.counter != "":
		args[0] = binary("-", variable(f.counter), number(1))
	case f.recursive:
		args[0] = number(g.Int32N(4))
	}
	return call(f.text, args...)
}
