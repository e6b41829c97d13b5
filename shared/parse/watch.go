package parse

import "example.com/vareffect/shared/source"

// Watch has each production so far pass its result through see, with the phrase's first and last tokens.
func (g *Grammar[R]) Watch(see func(result R, first, last source.Span) R) {
	var latest source.Span // starts the phrase that was finished last, which an operator finds on its left
	for kind, r := range g.rules {
		if r.prefix != nil {
			g.rules[kind].prefix = func(p *Parser[R], first source.Span) R {
				result := r.prefix(p, first)
				latest = first
				return see(result, first, p.last)
			}
		}
		if r.infix != nil {
			g.rules[kind].infix = func(p *Parser[R], left R, op source.Span) R {
				first := latest
				result := r.infix(p, left, op)
				latest = first
				return see(result, first, p.last)
			}
		}
	}
}
