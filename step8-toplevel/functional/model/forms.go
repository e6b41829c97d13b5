package model

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/vareffect/step8-toplevel/functional/model/internal/primitive"
)

// A phrase is the text of an expression, and a way to run it. Each function
// below is one form of the language: how it is written, and what it does.
type phrase struct {
	text  string
	level int  // how tightly it holds together
	edge  edge // what its right end would swallow
	run   func(*machine, *env) value
}

func (p phrase) String() string { return p.text }

// The levels, loosest first.
const (
	sequence = iota
	statement
	or
	and
	comparison
	sum
	product
	atom
)

var levels = map[string]int{
	"||": or, "&&": and, "=": comparison, "<>": comparison, "<": comparison, ">=": comparison,
	"+": sum, "-": sum, "^": sum, "*": product, "/": product, "%": product,
}

type edge int

const (
	takesOperator edge = 1 << iota
	takesSemicolon
	takesElse
)

// within puts p in parentheses only if it is looser than level, or would swallow what follows.
func (p phrase) within(level int, follows edge) phrase {
	if p.level < level || p.edge&follows != 0 {
		return phrase{"(" + p.text + ")", atom, 0, p.run}
	}
	return p
}

// reaching is a form whose body reaches as far right as it can.
func reaching(head string, body phrase, run func(*machine, *env) value) phrase {
	return phrase{head + body.text, atom, takesOperator | takesSemicolon | body.edge, run}
}

func join[T fmt.Stringer](items []T, separator string) string {
	var texts []string
	for _, item := range items {
		texts = append(texts, item.String())
	}
	return strings.Join(texts, separator)
}

func list[T fmt.Stringer](items []T) string { return "(" + join(items, ", ") + ")" }

func literal(text string, v value) phrase {
	return phrase{text, atom, 0, func(*machine, *env) value { return v }}
}

func number(n int32) phrase { return literal(fmt.Sprint(n), n) }

func quoted(s string) phrase { return literal(strconv.Quote(s), s) }

func variable(name string) phrase {
	return phrase{name, atom, 0, func(m *machine, e *env) value {
		found := e.find(name)
		m.note("reads a variable whose let has ended", found.ended)
		m.note("reads a variable of an earlier turn", found.ended && found.inLoop)
		return found.value
	}}
}

func assign(name string, x phrase) phrase {
	x = x.within(statement, 0)
	return phrase{name + " := " + x.text, statement, takesOperator | x.edge, func(m *machine, e *env) value {
		found := e.find(name)
		m.note("assigns a var whose let has ended", found.ended)
		found.value = x.run(m, e)
		return nil
	}}
}

func binary(op string, x, y phrase) phrase {
	level := levels[op]
	if x, y = x.within(level, takesOperator), y.within(level+1, 0); level == comparison {
		x = x.within(level+1, 0)
	}
	return phrase{x.text + " " + op + " " + y.text, level, y.edge, func(m *machine, e *env) value {
		switch left := x.run(m, e); {
		case op == "&&" && left == false, op == "||" && left == true:
			return left
		case op == "&&", op == "||":
			return y.run(m, e)
		default:
			return primitive.Operate(op, left, y.run(m, e))
		}
	}}
}

func branch(cond, yes, no phrase) phrase {
	yes, no = yes.within(statement, takesElse), no.within(statement, 0)
	return phrase{"if " + cond.text + " then " + yes.text + " else " + no.text, atom, takesOperator | no.edge, func(m *machine, e *env) value {
		if cond.run(m, e) == true {
			return yes.run(m, e)
		}
		return no.run(m, e)
	}}
}

func when(cond, yes phrase) phrase {
	yes = yes.within(statement, 0)
	return phrase{"if " + cond.text + " then " + yes.text, atom, takesOperator | takesElse | yes.edge, branch(cond, yes, literal("()", nil)).run}
}

func then(first, second phrase) phrase {
	first = first.within(statement, takesSemicolon)
	return phrase{first.text + "; " + second.text, sequence, second.edge, func(m *machine, e *env) value {
		return m.all(e, first, second)[1]
	}}
}

func while(cond, body phrase) phrase {
	return phrase{"while " + cond.text + " do " + body.text + " done", atom, 0, func(m *machine, e *env) value {
		for m.loops++; cond.run(m, e) == true; m.step() {
			body.run(m, e)
		}
		m.loops--
		return nil
	}}
}

func let(v name, bound, body phrase) phrase {
	keyword := map[bool]string{false: "let ", true: "let var "}[v.role == aVar]
	return reaching(keyword+v.String()+" = "+bound.text+" in\n", body, func(m *machine, e *env) value {
		inner := &env{name: v.text, value: bound.run(m, e), outer: e, inLoop: m.loops > 0}
		result := body.run(m, inner)
		inner.ended = true
		return result
	})
}

// A function is a header and a body. That of a lambda is named "fn".
type function struct {
	name      string
	params    []name
	result    *typ
	annotated bool // the result's type is written
	body      phrase
}

func (f function) header() string {
	if f.annotated {
		return f.name + list(f.params) + ": " + f.result.text
	}
	return f.name + list(f.params)
}

func (f function) String() string { return f.header() + " = " + f.body.text }

func (f function) close(e *env) closure {
	return func(m *machine, args []value) value {
		m.step()
		m.note("passes more than 8 arguments", len(args) > 8)
		return f.body.run(m, e.with(f.params, args))
	}
}

func lambda(f function) phrase {
	return reaching(f.header()+" => ", f.body, func(_ *machine, e *env) value { return f.close(e) })
}

func letFun(f function, body phrase) phrase {
	return reaching("let fun "+f.String()+" in\n", body, func(m *machine, e *env) value {
		return body.run(m, &env{name: f.name, value: f.close(e), outer: e})
	})
}

func letRec(group []function, body phrase) phrase {
	return reaching("let rec fun "+join(group, "\nand ")+" in\n", body, func(m *machine, e *env) value {
		for _, f := range group {
			e = &env{name: f.name, outer: e}
		}
		for _, f := range group {
			e.find(f.name).value = f.close(e)
		}
		return body.run(m, e)
	})
}

func call(f phrase, args ...phrase) phrase {
	return phrase{f.within(atom, takesOperator).text + list(args), atom, 0, func(m *machine, e *env) value {
		callee := f.run(m, e).(closure)
		return callee(m, m.all(e, args...))
	}}
}

func builtin(name string, args ...phrase) phrase {
	return phrase{name + list(args), atom, 0, func(m *machine, e *env) value {
		return primitive.Builtins[name](&m.Console, m.all(e, args...))
	}}
}

// litter is n, by way of a large array. Fuel runs out before memory could.
func litter(n int32) phrase {
	return phrase{fmt.Sprintf("length(array(%d, 0))", n), atom, 0, func(m *machine, _ *env) value { m.step(); return n }}
}

func tuple(parts ...phrase) phrase {
	return phrase{list(parts), atom, 0, func(m *machine, e *env) value { return m.all(e, parts...) }}
}

func letTuple(parts []name, bound, body phrase) phrase {
	return reaching("let "+list(parts)+" = "+bound.text+" in\n", body, func(m *machine, e *env) value {
		return body.run(m, e.with(parts, bound.run(m, e).([]value)))
	})
}

func array(elements ...phrase) phrase {
	return phrase{"[" + join(elements, ", ") + "]", atom, 0, tuple(elements...).run}
}

// element takes an array or a string.
func element(of, index phrase) phrase {
	return phrase{of.within(atom, takesOperator).text + "[" + index.text + "]", atom, 0, func(m *machine, e *env) value {
		v, i := of.run(m, e), index.run(m, e)
		if s, ok := v.(string); ok {
			return int32(s[primitive.Index("string", v, i)])
		}
		return v.([]value)[primitive.Index("array", v, i)]
	}}
}

func setElement(of, index, x phrase) phrase {
	x = x.within(statement, 0)
	return phrase{element(of, index).text + " := " + x.text, statement, takesOperator | x.edge, func(m *machine, e *env) value {
		a, i, v := of.run(m, e), index.run(m, e), x.run(m, e)
		a.([]value)[primitive.Index("array", a, i)] = v
		return nil
	}}
}

// applied is how a constructor is written: with its fields, if it has any.
func applied[T fmt.Stringer](constructor string, fields []T) string {
	if len(fields) == 0 {
		return constructor
	}
	return constructor + list(fields)
}

func letType(group []*typ, body phrase) phrase {
	var texts []string
	for _, t := range group {
		texts = append(texts, t.text+" = "+join(t.cases, " | "))
	}
	return reaching("let type "+strings.Join(texts, " and ")+" in\n", body, body.run)
}

func construct(c *constructor, fields ...phrase) phrase {
	return phrase{applied(c.name, fields), atom, 0, func(m *machine, e *env) value { return datum{c.name, m.all(e, fields...)} }}
}

// An arm's constructor may be "_".
type arm struct {
	constructor string
	fields      []name
	body        phrase
}

func (a arm) String() string { return applied(a.constructor, a.fields) + " => " + a.body.text }

// match takes "with" or "with |".
func match(subject phrase, with string, arms []arm) phrase {
	return phrase{"match " + subject.text + " " + with + " " + join(arms, "\n| ") + " end", atom, 0, func(m *machine, e *env) value {
		d, i := subject.run(m, e).(datum), 0
		for arms[i].constructor != d.constructor && arms[i].constructor != "_" {
			i++
		}
		return arms[i].body.run(m, e.with(arms[i].fields, d.fields))
	}}
}
