package parse

import "example.com/vareffect/shared/source"

// Peek returns the next token, and leaves it to be consumed. It may have to wait for a line.
func (p *Parser[R]) Peek() source.Span { return p.peek().Span }
