package model

// useName gets from a name to a goal that its type gives.
func (g *generator) useName(s scope, n name, goal *typ, size int) phrase {
	if n.role != aRecursive || n.typ.text == goal.text {
		return g.use(s, variable(n.text), n.typ, goal, size)
	}
	args := append([]phrase{number(g.Int32N(4))}, g.exprs(s, n.typ.parts[1:], size)...)
	if n.counter != "" {
		args[0] = binary("-", variable(n.counter), number(1))
	}
	callee := variable(n.text)
	if g.oneIn(4) { // so that the call is indirect
		callee = pick(g, element(array(callee), number(0)), branch(g.leaf(s, boolType), callee, callee))
	}
	return g.use(s, call(callee, args...), n.typ.result, goal, size/2)
}

// use calls and indexes p, which is a t, until it is a goal.
func (g *generator) use(s scope, p phrase, t, goal *typ, size int) phrase {
	switch {
	case t.text == goal.text:
		return p
	case t.kind == arrays:
		return g.use(s, element(p, g.index(s, size/2)), t.result, goal, size/2)
	}
	return g.use(s, call(p, g.exprs(s, t.parts, size)...), t.result, goal, size/2)
}

// match has an arm for "_" if a constructor of t is hidden, or left out.
func (g *generator) match(s scope, subject phrase, t, goal *typ, size int) phrase {
	var arms []arm
	visible := s.constructors(t)
	for _, i := range g.Perm(len(visible)) {
		if c := visible[i]; len(arms) == 0 || !g.oneIn(5) {
			fields := g.pattern(c.fields)
			arms = append(arms, arm{c.name, fields, g.body(s.with(fields...), goal, size/2)})
		}
	}
	if len(arms) < len(t.cases) {
		arms = append(arms, arm{"_", nil, g.expr(s, goal, size/2)})
	}
	return match(subject, pick(g, "with", "with |"), arms)
}

// show prints something that depends on the value of n. A wrong value that is never shown fails no test.
func (g *generator) show(s scope, n name) phrase {
	switch {
	case n.typ.kind == basic && n.typ != unitType:
		return builtin("print", variable(n.text))
	case n.role == aRecursive:
		return builtin("print", g.digest(s, g.useName(s, n, n.typ.result, 0), n.typ.result))
	}
	return builtin("print", g.digest(s, variable(n.text), n.typ))
}

// digest makes an int of p, which is a t, by looking into its parts.
func (g *generator) digest(s scope, p phrase, t *typ) phrase {
	switch {
	case t == intType:
		return p
	case t == boolType:
		return branch(p, number(1), number(2))
	case t == unitType:
		return then(p, number(3))
	case t == stringType:
		return then(builtin("write", p), number(4))
	case t.kind == tuples:
		parts, total := g.digestParts(s, t.parts, 5)
		return letTuple(parts, p, total)
	case t.kind == declared:
		return call(variable("digest_"+t.text), p)
	}
	return g.digest(s, g.use(s, p, t, t.result, 0), t.result)
}

func (g *generator) digestParts(s scope, ts []*typ, start int32) (parts []name, total phrase) {
	total = number(start)
	for _, t := range ts {
		part := name{text: g.fresh("d"), typ: t}
		parts, total = append(parts, part), binary("-", g.digest(s, variable(part.text), t), binary("*", number(3), total))
	}
	return parts, total
}

// digester is the function that digest calls for a declared type.
func (g *generator) digester(s scope, t *typ) function {
	var arms []arm
	for i, c := range t.cases {
		fields, total := g.digestParts(s, c.fields, int32(i))
		arms = append(arms, arm{c.name, fields, total})
	}
	subject := name{text: g.fresh("d"), typ: t, annotated: true}
	return function{name: "digest_" + t.text, params: []name{subject}, body: match(variable(subject.text), "with", arms)}
}
