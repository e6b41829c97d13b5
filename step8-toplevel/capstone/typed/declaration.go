package typed

import (
	"strconv"
	"strings"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step4-fun/fun"
)

// Declaration parses what follows a "let", up to its "in", and adds it to d.
func Declaration[R any](p *parse.Parser[R], l Lang[R], d Declarations[R]) {
	recursive := p.Accept("rec")
	if recursive {
		p.Expect("fun")
	} else if !p.Accept("fun") {
		d.Let(Binding(p, l))
		return
	}
	h, body := Function(p, l, recursive)
	p.Expect("in")
	d.Fun(h, body)
}

// Binding parses NAME [ ":" type ] "=" e "in", and reads nothing beyond.
func Binding[R any](p *parse.Parser[R], l Lang[R]) (name let.Name, bound R) {
	name = p.Name()
	if !p.Accept("=") {
		return name, annotatedBinding(p, l)
	}
	bound = p.Expr()
	p.Expect("in")
	return name, bound
}

func annotatedBinding[R any](p *parse.Parser[R], l Lang[R]) R {
	annotations, ok := l.(Annotations[R])
	if !ok || p.Peek().Text() != ":" {
		p.Expected(`"="`)
	}
	t := annotation(p, l, 0)
	p.Expect("=")
	bound := annotations.As(t, p.Expr())
	p.Expect("in")
	return bound
}

// Function parses a function from its name to the end of its body.
func Function[R any](p *parse.Parser[R], l Lang[R], recursive bool) (h *Header, body R) {
	h = &Header{Name: p.Name(), Recursive: recursive}
	h.Params = fun.Params(p, func() let.Name {
		name := p.Name()
		h.Types = append(h.Types, annotation(p, l, Int))
		return name
	})
	if recursive {
		h.Result = Int // its calls need a type before its body has one
	}
	h.Result = annotation(p, l, h.Result)
	p.Expect("=")
	return h, p.Expr()
}

// annotation parses [ ":" type ].
func annotation[R any](p *parse.Parser[R], l Lang[R], otherwise Type) Type {
	if !p.Accept(":") {
		return otherwise
	}
	types := []Type{Int, Bool}
	if annotations, ok := l.(Annotations[R]); ok {
		types = annotations.Types()
	}
	var names []string
	for _, t := range types {
		if p.Accept(t.String()) {
			return t
		}
		names = append(names, strconv.Quote(t.String()))
	}
	last := len(names) - 1
	p.Expected(strings.Join(names[:last], ", ") + " or " + names[last])
	return 0
}
