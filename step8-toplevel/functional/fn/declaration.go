package fn

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/scope"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step4-fun/fun"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/imperative/imp"
)

// Declaration parses what follows a "let", up to its "in", and adds it to b:
//
//	[ "var" ] NAME [ ":" type ] "=" e | "(" [ NAME { "," NAME } ] ")" [ ":" type ] "=" e
//	| "fun" function | "rec" "fun" function { "and" function } | "type" data { "and" data }
//	function = NAME params [ ":" type ] "=" e
//	data = NAME "=" [ "|" ] case { "|" case }
//	case = NAME [ "(" type { "," type } ")" ]
func Declaration[R, T any](p *parse.Parser[R], l Lang[R, T], b Block[R, T]) {
	switch {
	case p.Accept("fun"):
		f := function(p, l, p.Name(), "=")
		p.Expect("in")
		b.Function(f)
	case p.Accept("rec"):
		p.Expect("fun")
		b.Recursive(group(p, "function", func(name let.Name) Function[R, T] { return function(p, l, name, "=") }))
	case p.Accept("type"):
		var constructors scope.Table[bool]
		b.Types(group(p, "type", func(name let.Name) Data[T] { return Data[T]{name, cases(p, l, &constructors)} }))
	case p.Accept("var"):
		b.Var(p.Name(), Bound(p, l))
	case p.Accept("("):
		parts(p, l, b)
	default:
		b.Let(p.Name(), Bound(p, l))
	}
}

// Bound parses [ ":" type ] "=" e "in", and reads nothing beyond.
func Bound[R, T any](p *parse.Parser[R], l Lang[R, T]) R {
	stated := annotation(p, l)
	p.Expect("=")
	bound := p.Expr()
	if stated != nil {
		bound = l.Annotated(*stated, bound)
	}
	p.Expect("in")
	return bound
}

func parts[R, T any](p *parse.Parser[R], l Lang[R, T], b Block[R, T]) {
	at := p.Last()
	if p.Accept(")") {
		b.Do(l.As(imp.Unit, Bound(p, l)))
	} else if names := names(p); len(names) == 1 {
		b.Let(names[0], Bound(p, l))
	} else {
		b.Parts(at, names, Bound(p, l))
	}
}

// group parses members that are joined by "and", each after its name, and then "in".
func group[R, X any](p *parse.Parser[R], what string, member func(let.Name) X) (members []X) {
	var seen scope.Table[bool]
	for more := true; more; more = p.Accept("and") {
		name := p.Name()
		once(&seen, what, name)
		members = append(members, member(name))
	}
	p.Expect("in")
	return members
}

// function parses from the parameters to the end of the body, which follows arrow.
func function[R, T any](p *parse.Parser[R], l Lang[R, T], name let.Name, arrow string) Function[R, T] {
	f := Function[R, T]{Name: name}
	f.Params = fun.Params(p, func() let.Name {
		name := p.Name()
		f.Types = append(f.Types, annotation(p, l))
		return name
	})
	f.Result = annotation(p, l)
	p.Expect(arrow)
	f.Body = p.Expr()
	return f
}

func cases[R, T any](p *parse.Parser[R], l Lang[R, T], seen *scope.Table[bool]) []Case[T] {
	p.Expect("=")
	p.Accept("|")
	return several(p, "|", "cases", func() Case[T] {
		c := Case[T]{Name: p.Name()}
		if p.CountOperand(); Wildcard(c.Name) {
			source.Fail(c.Name, "A constructor cannot be called _")
		}
		once(seen, "constructor", c.Name)
		if p.Accept("(") {
			c.Fields = bracketed(p, "fields", func() T { return Type(p, l) })
		}
		return c
	})
}

// declarerOf returns l as a [typed.Declarer]. Unless it is one already, it declares by Declaration.
func declarerOf[R, T any](l Lang[R, T]) imp.Lang[R] {
	if _, ok := l.(typed.Declarer[R]); ok {
		return l
	}
	return withData[R, T]{l}
}

type withData[R, T any] struct{ Lang[R, T] }

func (l withData[R, T]) Declaration(p *parse.Parser[R], d typed.Declarations[R]) {
	Declaration(p, l.Lang, d.(Block[R, T]))
}
