package imp

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step8-toplevel/capstone/typed"
)

const (
	sequence   = typed.Disjunction - 15 // what is above it is one statement
	assignment = typed.Disjunction - 10
	indexing   = typed.Product + 20
)

// Syntax extends [typed.Syntax] with
//
//	e = "let" "var" NAME [ ":" type ] "=" e "in" e | NAME ":=" e | e ";" e
//	  | "while" e "do" e "done" | "if" e "then" e | e "[" e "]" [ ":=" e ]
func Syntax[R any](l Lang[R]) *parse.Grammar[R] {
	g := typed.Syntax(l)
	g.Reserve("var", "do", "]")
	g.Closers("done", ")") // a ";" may stand before these
	declarer := declarerOf(l)
	g.Prefix("let", func(p *parse.Parser[R], _ source.Span) R {
		b := l.Block(false)
		typed.Declare(p, declarer, b)
		return rest(p, declarer, b)
	})
	g.Infix(";", sequence, func(p *parse.Parser[R], left R, _ source.Span) R {
		if left = l.As(Unit, left); p.AtCloser() {
			return left
		}
		b := l.Block(false)
		b.Do(left)
		return rest(p, declarer, b)
	})
	g.Prefix("while", func(p *parse.Parser[R], at source.Span) R {
		cond := p.Expr()
		return l.While(at, cond, Body(p))
	})
	g.Prefix("if", func(p *parse.Parser[R], at source.Span) R {
		cond := p.Expr()
		p.Expect("then")
		yes := p.Nested(sequence)
		if p.Accept("else") {
			return l.At(at, l.If(cond, yes, p.Nested(sequence)))
		}
		return l.At(at, l.When(cond, yes))
	})
	assignments(g, l)
	return g
}

// assignments looks for ":=" right after a name or an element. With no tree to
// take apart, it would be too late once that had been given its meaning as a read.
func assignments[R any](g *parse.Grammar[R], l Lang[R]) {
	read := g.PrefixOf(parse.Name)
	g.Prefix(parse.Name, func(p *parse.Parser[R], name let.Name) R {
		if p.Accept(":=") {
			return l.Assign(name, p.Nested(sequence))
		}
		return read(p, name)
	})
	g.Infix("[", indexing, func(p *parse.Parser[R], array R, _ source.Span) R {
		p.Open()
		index := p.Expr()
		p.Close("]")
		if p.Accept(":=") {
			return l.SetElement(array, index, p.Nested(sequence))
		}
		return l.Element(array, index)
	})
	g.Infix(":=", assignment, func(_ *parse.Parser[R], left R, at source.Span) R {
		source.Fail(at, "Only a variable or an array's element can be assigned")
		return left
	})
}

// Body parses "do" e "done".
func Body[R any](p *parse.Parser[R]) R {
	p.Expect("do")
	p.Open()
	body := p.Expr()
	p.Close("done")
	return body
}

// Program parses a whole program, whose main sequence is checked at each "in" and ";".
func Program[R any](p *parse.Parser[R], l Lang[R]) R {
	l, b := declarerOf(l), l.Block(true)
	for {
		typed.Lets(p, l, b)
		last := p.Above(sequence)
		if !p.Accept(";") {
			main := b.End(last)
			p.End()
			return main
		}
		b.Do(l.As(Unit, last))
	}
}

// rest parses the rest of a block in a loop, so that a long one is no deeper than a short one.
func rest[R any](p *parse.Parser[R], l Lang[R], b Block[R]) R {
	for {
		typed.Lets(p, l, b)
		last := p.Nested(sequence)
		if !p.Accept(";") {
			return b.End(last)
		}
		if last = l.As(Unit, last); p.AtCloser() {
			return b.End(last)
		}
		b.Do(last)
	}
}

// Declaration is [typed.Declaration] with vars.
func Declaration[R any](p *parse.Parser[R], l Lang[R], b Block[R]) {
	if p.Accept("var") {
		b.Var(typed.Binding(p, l))
	} else {
		typed.Declaration(p, l, b)
	}
}

// declarerOf returns l as a [typed.Declarer]. Unless it is one already, it declares by Declaration.
func declarerOf[R any](l Lang[R]) Lang[R] {
	if _, ok := l.(typed.Declarer[R]); ok {
		return l
	}
	return withVars[R]{l}
}

type withVars[R any] struct{ Lang[R] }

func (l withVars[R]) Declaration(p *parse.Parser[R], d typed.Declarations[R]) {
	Declaration(p, l.Lang, d.(Block[R]))
}
