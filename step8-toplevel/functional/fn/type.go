package fn

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
)

// Type parses
//
//	type = NAME | "array" "(" type ")" | "(" type { "," type } ")"
//	     | "fn" "(" [ type { "," type } ] ")" ":" type
func Type[R, T any](p *parse.Parser[R], l Lang[R, T]) T { return typeAt(p, l, 1) }

func typeAt[R, T any](p *parse.Parser[R], l Lang[R, T], depth int) T {
	if p.CountOperand(); depth > parse.MaxNesting {
		source.Fail(p.Last(), "Nested too deeply: the limit is 10,000 levels")
	}
	inner := func() T { return typeAt(p, l, depth+1) }
	switch {
	case p.Accept("("):
		parts := bracketed(p, "parts", inner)
		if len(parts) == 1 {
			return parts[0]
		}
		return l.TupleOf(parts)
	case p.Accept("fn"):
		at := p.Last()
		var params []T
		p.Expect("(")
		if p.List(",", ")", func() { params = append(params, inner()) }); len(params) >= maxWidth {
			source.Fail(at, "Too many parameters: the limit for a function value is 999") // the closure is one more
		}
		p.Expect(":")
		return l.FnOf(params, inner())
	case !p.AtName():
		p.Expected("a type")
	}
	name := p.Name()
	if name.Text() != "array" || !p.Accept("(") {
		return l.Named(name)
	}
	p.Open()
	element := inner()
	p.Close(")")
	return l.ArrayOf(element)
}

// annotation parses [ ":" type ].
func annotation[R, T any](p *parse.Parser[R], l Lang[R, T]) *T {
	if !p.Accept(":") {
		return nil
	}
	t := Type(p, l)
	return &t
}
