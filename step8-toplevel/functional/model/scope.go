package model

import "slices"

// A typ is known by its text: no two declared types of a program have one name.
type typ struct {
	text   string
	kind   kind
	parts  []*typ // of a tuple, or a function's parameters
	result *typ   // of a function, or an array's elements
	cases  []*constructor
}

type kind int

const (
	basic kind = iota
	arrays
	tuples
	functions
	declared
)

var intType, boolType, stringType, unitType = &typ{text: "int"}, &typ{text: "bool"}, &typ{text: "string"}, &typ{text: "unit"}

func (t *typ) String() string { return t.text }

func arrayOf(t *typ) *typ { return &typ{text: "array(" + t.text + ")", kind: arrays, result: t} }

func tupleOf(parts []*typ) *typ { return &typ{text: list(parts), kind: tuples, parts: parts} }

func functionOf(params []*typ, result *typ) *typ {
	return &typ{text: "fn" + list(params) + ": " + result.text, kind: functions, parts: params, result: result}
}

// gives reports whether calling and indexing can get from a t to a goal.
func (t *typ) gives(goal *typ) bool {
	return t.text == goal.text || t.result != nil && t.result.gives(goal)
}

type constructor struct {
	name   string
	fields []*typ
}

func (c *constructor) String() string { return applied(c.name, c.fields) }

// A name is anything that is in scope.
type name struct {
	text      string
	typ       *typ
	role      role
	annotated bool   // its type is written where it is bound
	counter   string // for a recursive function, the parameter that counts down, if we are inside its group
}

type role int

const (
	aValue role = iota
	aVar
	aRecursive
	aConstructor
	aType
)

func (n name) String() string {
	if n.annotated {
		return n.text + ": " + n.typ.text
	}
	return n.text
}

// A scope lists the names that are not hidden, innermost last.
type scope []name

func (s scope) with(names ...name) scope {
	s = append(make(scope, 0, len(s)+len(names)), s...)
	for _, n := range names {
		if n.text != "_" {
			s = append(slices.DeleteFunc(s, func(old name) bool { return old.text == n.text }), n)
		}
	}
	return s
}

func (s scope) where(keep func(name) bool) (kept scope) {
	for _, n := range s {
		if keep(n) {
			kept = append(kept, n)
		}
	}
	return kept
}

func (s scope) of(roles ...role) scope {
	return s.where(func(n name) bool { return slices.Contains(roles, n.role) })
}

func (s scope) values() scope { return s.of(aValue, aVar, aRecursive) }

// constructors lists those of t that are not hidden.
func (s scope) constructors(t *typ) []*constructor {
	return slices.DeleteFunc(slices.Clone(t.cases), func(c *constructor) bool {
		return !slices.Contains(s, name{text: c.name, typ: t, role: aConstructor})
	})
}
