package types

import (
	"fmt"
	"strings"

	"example.com/vareffect/step8-toplevel/capstone/typed"
)

func (a Array) String() string    { return show(a) }
func (t Tuple) String() string    { return show(t) }
func (f Function) String() string { return show(f) }
func (d *Data) String() string    { return d.Name }

// A type can double at each let, so a printer stops when it has written this many bytes.
// One that does not fit is shown again, to this depth, so that its outer shape is seen whole.
const longest, shallow = 200, 3

type printer struct {
	strings.Builder
	levels int // how many more it may go down
	cut    bool
}

func show(description fmt.Stringer) string {
	p := printer{levels: longest + 1}
	if p.describe(description); p.cut {
		p = printer{levels: shallow}
		p.describe(description)
	}
	return p.String()
}

func (p *printer) describe(description fmt.Stringer) {
	switch description.(type) {
	case Array, Tuple, Function:
		if p.levels == 0 {
			p.write("...")
			return
		}
	}
	p.levels--
	defer func() { p.levels++ }()
	switch d := description.(type) {
	case Array:
		p.list("array(", d.Element)
	case Tuple:
		p.list("(", d...)
	case Function:
		if p.list("fn(", d.Params...); p.write(": ") {
			p.describe(d.Result.Description())
		}
	default:
		p.write(d.String())
	}
}

func (p *printer) list(opening string, parts ...typed.Type) {
	p.write(opening)
	for i, part := range parts {
		if i > 0 {
			p.write(", ")
		}
		if p.cut {
			return
		}
		p.describe(part.Description())
	}
	p.write(")")
}

// write reports whether there was room for text.
func (p *printer) write(text string) bool {
	if !p.cut && p.Len() > longest {
		p.WriteString("...")
		p.cut = true
	}
	if !p.cut {
		p.WriteString(text)
	}
	return !p.cut
}
