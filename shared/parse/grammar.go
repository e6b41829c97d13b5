// Package parse is a precedence parser whose grammar can be extended. It builds
// no tree: productions call a language's operations as they recognise their
// parts, and it never looks at a token that it can do without.
package parse

import (
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// Number and Name stand for any number and any name where a [Grammar] takes a token.
const (
	Number = "<number>"
	Name   = "<name>"
)

// A Prefix production parses the rest of an operand, after its first token.
type Prefix[R any] func(p *Parser[R], first source.Span) R

// An Infix production parses what follows an operator, after its left operand.
type Infix[R any] func(p *Parser[R], left R, op source.Span) R

// A Level says how tightly an operator binds. Levels are positive; higher is tighter.
type Level int

// A Grammar is a table of productions that yield an R. The zero Grammar is empty.
type Grammar[R any] struct {
	// NewLine, if set, is shown the first token of each line as it is scanned, and the token consumed last.
	NewLine func(last, first source.Span)

	lexicon  scan.Lexicon
	rules    []rule[R] // by token kind
	tightest Level
}

type rule[R any] struct {
	prefix Prefix[R]
	infix  Infix[R]
	level  Level
	closer bool
}

// Reserve makes tokens of the keywords and symbols that occur inside productions.
func (g *Grammar[R]) Reserve(tokens ...string) {
	for _, token := range tokens {
		g.rule(token)
	}
}

// Closers is Reserve for tokens that end a phrase; see [Parser.AtCloser].
func (g *Grammar[R]) Closers(tokens ...string) {
	for _, token := range tokens {
		g.rule(token).closer = true
	}
}

// Literal sets the production for a token that starts with opening, and whose
// length in bytes is what measure gives for the rest of the line from there.
func (g *Grammar[R]) Literal(opening string, measure func(line string) int, production Prefix[R]) {
	g.Prefix(opening, production)
	g.lexicon.AddLiteral(opening, measure)
}

// Prefix sets the production for the operands that start with token.
func (g *Grammar[R]) Prefix(token string, production Prefix[R]) {
	g.rule(token).prefix = production
}

// PrefixOf returns the production for token, so that its replacement can fall back on it.
func (g *Grammar[R]) PrefixOf(token string) Prefix[R] { return g.rule(token).prefix }

// Infix sets the production for an operator.
func (g *Grammar[R]) Infix(token string, level Level, production Infix[R]) {
	r := g.rule(token)
	r.infix, r.level = production, level
	g.tightest = max(g.tightest, level)
}

func (g *Grammar[R]) rule(token string) *rule[R] {
	var kind scan.Kind
	switch token {
	case Number:
		kind = scan.Number
	case Name:
		kind = scan.Name
	default:
		kind = g.lexicon.Add(token)
	}
	for len(g.rules) <= int(max(kind, scan.Stray)) {
		g.rules = append(g.rules, rule[R]{})
	}
	return &g.rules[kind]
}

// Parse parses a program that is one expression.
func (g *Grammar[R]) Parse(s *scan.Scanner) R {
	p := g.Parser(s)
	result := p.Above(0)
	p.End()
	return result
}

// Parser starts on a program that is more than one expression.
func (g *Grammar[R]) Parser(s *scan.Scanner) *Parser[R] {
	g.rule(Name) // an empty grammar needs rules too
	p := &Parser[R]{grammar: g, scanner: s, outline: s.Outline}
	if p.outline != nil {
		p.outline.Lexicon = &g.lexicon
		p.program = p.outline.Begin(scan.Program, s.Here())
	}
	return p
}
