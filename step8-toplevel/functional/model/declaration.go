package model

import "slices"

func (g *generator) declaration(s scope, t *typ, size int) phrase {
	first := 1 + g.IntN(size)/3
	rest := func(names ...name) phrase {
		if size-first > 8 && !g.oneIn(3) {
			return g.declaration(s.with(names...), t, size-first)
		}
		return g.body(s.with(names...), t, size-first)
	}
	v := name{text: pick(g, "x", "y", "z", "w", "x", "y", "f", "A"), typ: g.typ(s, 2), role: pick(g, aValue, aVar), annotated: g.oneIn(8)}
	switch roll := g.IntN(20); {
	case roll < 1 && size > 8, roll < 10 && len(s) == 0:
		return g.dataTypes(s, rest)
	case roll < 2:
		ts := g.types(s, 2+g.IntN(2), 2)
		parts := g.pattern(ts)
		return letTuple(parts, g.expr(s, tupleOf(ts), first), rest(parts...))
	case roll < 5:
		self := name{text: pick(g, "f", "g", "h", "x", "B"), typ: functionOf(g.params(s, 1), v.typ)}
		f, inner := g.header(s, self.text, self.typ)
		f.body = g.body(inner, v.typ, first+1)
		return letFun(f, rest(self))
	case roll < 8 && size > 4:
		return g.group(s, first, rest)
	case roll < 9 && size > 4: // a closure from each turn of a loop
		v.typ = arrayOf(functionOf(nil, v.typ))
		fill := g.loop(s.with(v), func(s scope, i phrase) phrase {
			return setElement(variable(v.text), i, g.stateful(s, v.typ.result, first))
		})
		return let(v, g.build(s, v.typ, 0), then(fill, rest(v)))
	}
	return let(v, g.expr(s, v.typ, first), rest(v))
}

// body is an expression that often shows a name that was just bound, before its other work or after.
func (g *generator) body(s scope, t *typ, size int) phrase {
	values := s.values()
	switch roll := g.IntN(7); {
	case size < 2 || len(values) == 0 || roll < 3:
		return g.expr(s, t, size)
	case roll < 5 && values[len(values)-1].typ.kind != basic && g.oneIn(2): // it must outlast what each turn allocates
		return then(g.loop(s, func(s scope, i phrase) phrase {
			return then(g.show(s, values[len(values)-1]), builtin("write", builtin("decimal", i)))
		}), g.expr(s, t, size-1))
	case roll < 6:
		return then(g.show(s, values[len(values)-1]), g.expr(s, t, size-1))
	}
	result := name{text: g.fresh("r"), typ: t}
	return let(result, g.expr(s, t, size-1), then(g.show(s, g.near(values)), variable(result.text)))
}

// distinct gives each type a name of its own.
func (g *generator) distinct(ts []*typ) (names []name) {
	pool := []string{"x", "y", "z", "w", "f"}
	g.Shuffle(len(pool), func(i, j int) { pool[i], pool[j] = pool[j], pool[i] })
	for i, t := range ts {
		pool = append(pool, g.fresh("p"))
		names = append(names, name{text: pool[i], typ: t})
	}
	return names
}

func (g *generator) pattern(ts []*typ) []name {
	names := g.distinct(ts)
	for i := range names {
		if g.oneIn(4) {
			names[i].text = "_"
		}
	}
	return names
}

// header returns a function of type t that has no body yet, and the scope for one.
func (g *generator) header(s scope, text string, t *typ) (function, scope) {
	f := function{name: text, params: g.distinct(t.parts), result: t.result, annotated: g.oneIn(4)}
	for i, param := range f.params {
		f.params[i].annotated = param.typ != intType || g.oneIn(4)
	}
	return f, s.with(f.params...)
}

// group declares functions that call each other. The first parameter of each counts down.
func (g *generator) group(s scope, size int, rest func(...name) phrase) phrase {
	var names []name
	result := g.typ(s, 2)
	for _, i := range g.Perm(4)[:pick(g, 1, 1, 2, 2, 3)] {
		if g.oneIn(4) {
			result = g.typ(s, 2)
		}
		params := append([]*typ{intType}, g.params(s, 1)...)
		names = append(names, name{text: "fghx"[i : i+1], typ: functionOf(params, result), role: aRecursive})
	}
	var group []function
	for _, self := range names {
		counter, inside := name{text: g.fresh("n"), typ: intType}, slices.Clone(names)
		for i := range inside {
			inside[i].counter = counter.text
		}
		t := self.typ.result
		f, inner := g.header(s.with(inside...).with(counter), self.text, functionOf(self.typ.parts[1:], t))
		f.params, f.annotated = append([]name{counter}, f.params...), f.annotated || t != intType
		n, stopped := variable(counter.text), inner.where(func(n name) bool { return n.counter == "" })
		done := binary("||", binary("<", n, number(1)), binary("<", number(4), n))
		f.body = branch(done, g.body(stopped, t, 2), g.recursion(inner, pick(g, inside...), t, size+2))
		group = append(group, f)
	}
	return letRec(group, rest(names...))
}

// recursion is an expression that, if it can, calls callee: in tail position, or from a closure, or before more work.
func (g *generator) recursion(s scope, callee name, t *typ, size int) phrase {
	if !slices.Contains(s, callee) {
		return g.body(s, t, size)
	}
	result := name{text: g.fresh("r"), typ: callee.typ.result}
	again := g.useName(s, callee, result.typ, size/2)
	if g.oneIn(4) {
		again = call(lambda(function{name: "fn", body: again}))
	}
	if result.typ.text == t.text && !g.oneIn(3) {
		return then(g.statement(s, size/2), again)
	}
	return let(result, again, g.body(s.with(result), t, size/2))
}

// dataTypes declares types that may mention each other. The first constructor of each is never
// hidden and mentions only older types, so that there is always a way to make a value.
func (g *generator) dataTypes(s scope, rest func(...name) phrase) phrase {
	var group []*typ
	var names []name
	for range pick(g, 1, 1, 2) {
		t := &typ{text: g.fresh("t"), kind: declared}
		t.cases = []*constructor{{g.fresh("K"), g.types(s, pick(g, 0, 0, 1, 2), 1)}}
		group, names = append(group, t), append(names, name{text: t.text, typ: t, role: aType})
	}
	inner := s.with(names...)
	for _, i := range g.Perm(4)[:1+g.IntN(3)] {
		t, fields := pick(g, group...), g.types(inner, g.IntN(3), 1)
		if g.oneIn(2) {
			fields = slices.Insert(fields, g.IntN(len(fields)+1), pick(g, group...))
		}
		t.cases = append(t.cases, &constructor{"ABCD"[i : i+1], fields})
	}
	for _, t := range group {
		for _, c := range t.cases {
			names = append(names, name{text: c.name, typ: t, role: aConstructor})
		}
	}
	var digesters []function
	for _, t := range group {
		digesters = append(digesters, g.digester(s.with(names...), t))
	}
	return letType(group, letRec(digesters, rest(names...)))
}
