package parse

import (
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// Peek returns the next token, and leaves it to be consumed. It may have to wait for a line.
func (p *Parser[R]) Peek() source.Span { return p.peek().Span }

// AtCloser reports whether the next token is one of the grammar's [Grammar.Closers].
func (p *Parser[R]) AtCloser() bool { return p.grammar.rules[p.peek().Kind].closer }

// AtName reports whether the next token is a name.
func (p *Parser[R]) AtName() bool { return p.peek().Kind == scan.Name }
