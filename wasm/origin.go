package wasm

// From says where c comes from, for a tool to find in [Body.Labelled]. It changes
// no instruction, and neither [Code.Constant] nor [Discard] takes any notice of it.
func From(c Code, origin any) Code {
	if c.node == nil || origin == nil {
		return c
	}
	return Code{&node{middle: &phrase{origin, c}, marks: c.Marks()}}
}

// A Placed is the label of an instruction that is inside a [From]. The innermost counts.
type Placed struct {
	Label  any // what [Label] attached, or nil
	Origin any
}

// InPlaceOf returns c, from where old comes from. Old is an instruction with the [Label] that it had in a body.
func InPlaceOf(old, c Code) Code {
	for _, label := range old.Assemble().Labelled() {
		if placed, ok := label.(Placed); ok {
			return From(c, placed.Origin)
		}
	}
	return c
}

type phrase struct {
	origin any
	code   Code
}

// bare takes off the phrases around c.
func (c Code) bare() Code {
	for c.node != nil {
		p, ok := c.middle.(*phrase)
		if !ok {
			break
		}
		c = p.code
	}
	return c
}

// maxPlaced is how many bytes of a body are given origins. Shared code can be exponentially long.
const maxPlaced = 1 << 16

// A border is an offset at which a phrase begins, or with no origin, at which the innermost ends.
type border struct {
	offset int
	origin any
}

// endOfPhrase stands in Fill's stack under the code of a phrase.
var endOfPhrase = &node{}

// place gives each instruction that lies in a phrase its origin.
func (b Body) place(borders []border) Body {
	var open []any
	for rest := b.bytes; len(rest) > 0 && len(borders) > 0; _, rest = decode(rest) {
		offset := len(b.bytes) - len(rest)
		for ; len(borders) > 0 && borders[0].offset <= offset; borders = borders[1:] {
			if origin := borders[0].origin; origin != nil {
				open = append(open, origin)
			} else {
				open = open[:len(open)-1]
			}
		}
		if len(open) > 0 && offset < maxPlaced {
			b.labels = b.labels.with(offset, Placed{b.labels[offset], open[len(open)-1]})
		}
	}
	return b
}
