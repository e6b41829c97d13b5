package model

import (
	"fmt"
	"strings"
)

// Each function here is one form of the language: how it is written, and what it does.

func literal(text string, n int32) phrase {
	return phrase{text, atom, 0, func(*machine, *env) value { return value{n: n} }}
}

func number(n int32) phrase { return literal(fmt.Sprint(n), n) }

func variable(name string) phrase {
	return phrase{name, atom, 0, func(_ *machine, e *env) value { return e.find(name).value }}
}

var levels = map[string]int{
	"||": or, "&&": and, "=": comparison, "<>": comparison, "<": comparison, ">=": comparison,
	"+": sum, "-": sum, "*": product, "/": product, "%": product,
}

func binary(op string, x, y phrase) phrase {
	level := levels[op]
	if x, y = x.within(level, takesOperator), y.within(level+1, 0); level == comparison {
		x = x.within(level+1, 0)
	}
	return phrase{x.text + " " + op + " " + y.text, level, y.edge, func(m *machine, e *env) value {
		switch left := x.run(m, e); {
		case op == "&&" && left.n == 0, op == "||" && left.n != 0:
			return left
		case op == "&&", op == "||":
			return y.run(m, e)
		default:
			return arithmetic(op, left.n, y.run(m, e).n)
		}
	}}
}

func not(x phrase) phrase {
	x = x.within(unary, 0)
	return phrase{"not " + x.text, unary, x.edge, func(m *machine, e *env) value { return truth(x.run(m, e).n == 0) }}
}

// let takes "let" or "let var".
func let(keyword, name string, bound, body phrase) phrase {
	text := fmt.Sprintf("%s %s = %s in %s", keyword, name, bound.text, body.text)
	return phrase{text, atom, takesOperator | takesSemicolon | body.edge, func(m *machine, e *env) value {
		return body.run(m, &env{name: name, value: bound.run(m, e), outer: e})
	}}
}

func letFun(f *name, body, rest phrase) phrase {
	var params []string
	for _, param := range f.params {
		params = append(params, param.text+": "+param.typ)
	}
	header := fmt.Sprintf("let fun %s(%s)", f.text, strings.Join(params, ", "))
	if f.recursive {
		header = "let rec" + header[3:] + ": " + f.typ
	}
	return phrase{header + " = " + body.text + " in " + rest.text, atom, takesOperator | takesSemicolon | rest.edge, func(m *machine, e *env) value {
		self := &env{name: f.text + "(", outer: e}
		self.call = func(m *machine, args []value) value {
			inner := e
			if m.step(); f.recursive {
				inner = self
			}
			for i, param := range f.params {
				inner = &env{name: param.text, value: args[i], outer: inner}
			}
			return body.run(m, inner)
		}
		return rest.run(m, self)
	}}
}

func call(name string, args ...phrase) phrase {
	var texts []string
	for _, arg := range args {
		texts = append(texts, arg.text)
	}
	return phrase{name + "(" + strings.Join(texts, ", ") + ")", atom, 0, func(m *machine, e *env) value {
		var values []value
		for _, arg := range args {
			values = append(values, arg.run(m, e))
		}
		if len(name) > 1 {
			return builtin(m, name, values)
		}
		return e.find(name+"(").call(m, values)
	}}
}

func branch(cond, yes, no phrase) phrase {
	yes, no = yes.within(statement, takesElse), no.within(statement, 0)
	return phrase{"if " + cond.text + " then " + yes.text + " else " + no.text, atom, takesOperator | no.edge, func(m *machine, e *env) value {
		if cond.run(m, e).n != 0 {
			return yes.run(m, e)
		}
		return no.run(m, e)
	}}
}

func when(cond, yes phrase) phrase {
	yes = yes.within(statement, 0)
	return phrase{"if " + cond.text + " then " + yes.text, atom, takesOperator | takesElse | yes.edge, branch(cond, yes, number(0)).run}
}

func then(first, second phrase) phrase {
	first = first.within(statement, takesSemicolon)
	return phrase{first.text + "; " + second.text, sequence, second.edge, func(m *machine, e *env) value {
		first.run(m, e)
		return second.run(m, e)
	}}
}

// while takes "done" or "; done".
func while(cond, body phrase, done string) phrase {
	return phrase{"while " + cond.text + " do " + body.text + " " + done, atom, 0, func(m *machine, e *env) value {
		for m.step(); cond.run(m, e).n != 0; m.step() {
			body.run(m, e)
		}
		return value{}
	}}
}

func assign(name string, x phrase) phrase {
	x = x.within(statement, 0)
	return phrase{name + " := " + x.text, statement, takesOperator | x.edge, func(m *machine, e *env) value {
		e.find(name).value = x.run(m, e)
		return value{}
	}}
}

func element(array, index phrase) phrase {
	array = array.within(atom, takesOperator)
	return phrase{array.text + "[" + index.text + "]", atom, 0, func(m *machine, e *env) value {
		a := array.run(m, e)
		return value{n: *a.element(index.run(m, e))}
	}}
}

func setElement(array, index, x phrase) phrase {
	x = x.within(statement, 0)
	return phrase{element(array, index).text + " := " + x.text, statement, takesOperator | x.edge, func(m *machine, e *env) value {
		a, i, v := array.run(m, e), index.run(m, e), x.run(m, e)
		*a.element(i) = v.n
		return value{}
	}}
}
