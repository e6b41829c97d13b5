package fn

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/scope"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/imperative/imp"
)

const calling = typed.Product + 20 // as tight as indexing

// Syntax extends [imp.Syntax] with the forms of [Declaration], and
//
//	e = "fn" params [ ":" type ] "=>" e | e "(" [ e { "," e } ] ")"
//	  | "(" ")" | "(" e "," e { "," e } ")" | "[" e { "," e } "]" | STRING | e "^" e
//	  | "match" e "with" [ "|" ] arm { "|" arm } "end"
//	arm = NAME [ "(" NAME { "," NAME } ")" ] "=>" e
func Syntax[R, T any](l Lang[R, T]) *parse.Grammar[R] {
	g := imp.Syntax(declarerOf(l))
	g.Reserve("=>", "and", "type", "with")
	g.Closers("|", "end")
	g.Prefix("fn", func(p *parse.Parser[R], at source.Span) R { return l.Fn(function(p, l, at, "=>")) })
	g.Infix("(", calling, func(p *parse.Parser[R], f R, _ source.Span) R {
		var args []R
		p.List(",", ")", func() { args = append(args, p.Expr()) })
		return l.Apply(f, args)
	})
	g.Prefix("(", func(p *parse.Parser[R], at source.Span) R {
		if p.Accept(")") {
			return l.At(at, l.Unit())
		}
		p.Open()
		parts := several(p, ",", "parts", p.Expr)
		if p.Close(")"); len(parts) == 1 {
			return parts[0]
		}
		return l.Tuple(at, parts)
	})
	g.Prefix("[", func(p *parse.Parser[R], at source.Span) R {
		var elements []R
		if p.List(",", "]", func() { elements = append(elements, p.Expr()) }); elements == nil {
			source.Fail(at, "An array literal needs an element, to have a type; array(0, v) is an empty array")
		}
		return l.Array(at, elements)
	})
	Strings(g, func(at source.Span, text string) R { return l.At(at, l.String(text)) })
	g.Infix("^", arith.Sum, func(p *parse.Parser[R], left R, _ source.Span) R { return l.Join(left, p.Above(arith.Sum)) })
	g.Prefix("match", func(p *parse.Parser[R], at source.Span) R {
		p.Open()
		x := p.Expr()
		p.Expect("with")
		p.Accept("|")
		arms := several(p, "|", "arms", func() Arm[R] { return arm(p) })
		p.Close("end")
		return l.Match(at, x, arms)
	})
	return g
}

// Program parses a whole program, whose main sequence is checked at each "in" and ";".
func Program[R, T any](p *parse.Parser[R], l Lang[R, T]) R { return imp.Program(p, declarerOf(l)) }

func arm[R any](p *parse.Parser[R]) Arm[R] {
	pattern := Pattern{Constructor: p.Name()}
	if !Wildcard(pattern.Constructor) && p.Accept("(") {
		pattern.Fields = names(p)
	}
	p.Expect("=>")
	return Arm[R]{pattern, p.Expr()}
}

// names parses the rest of a pattern, after its "(".
func names[R any](p *parse.Parser[R]) []let.Name {
	var seen scope.Table[bool]
	return bracketed(p, "names", func() let.Name {
		p.CountOperand()
		name := p.Name()
		if !Wildcard(name) {
			once(&seen, "variable", name)
		}
		return name
	})
}

// once refuses a name that it has been given before.
func once(seen *scope.Table[bool], what string, name let.Name) {
	if _, twice := seen.Get(name.Text()); twice {
		source.Fail(name, "Duplicate %s %s", what, name)
	}
	seen.Set(name.Text(), true)
}

// maxWidth bounds the parts of a tuple, the fields of a constructor and the cases of a type.
const maxWidth = 1_000

// several parses one item or more, between separators.
func several[R, X any](p *parse.Parser[R], separator, what string, item func() X) []X {
	items := []X{item()}
	for p.Accept(separator) {
		if len(items) == maxWidth {
			source.Fail(p.Last(), "Too many %s: the limit is 1,000", what)
		}
		items = append(items, item())
	}
	return items
}

// bracketed parses several items between commas, from after a "(" to its ")".
func bracketed[R, X any](p *parse.Parser[R], what string, item func() X) []X {
	p.Open()
	items := several(p, ",", what, item)
	p.Close(")")
	return items
}
