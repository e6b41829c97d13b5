package parse

import (
	"strconv"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// The limits on one program, which bound the memory and the stack that it can take.
const (
	MaxOperands = 2_000_000
	MaxNesting  = 10_000
)

// A Parser is a grammar at work on one program. Its methods report mistakes by [source.Fail].
type Parser[R any] struct {
	grammar  *Grammar[R]
	scanner  *scan.Scanner
	ahead    [2]scan.Token // scanned but not consumed
	waiting  int           // how many of those there are
	last     source.Span
	brackets []source.Span // open, innermost last
	operands int
	depth    int
	outline  *scan.Outline // usually nil
	program  int           // its phrase there
}

// Expr parses an expression that is nested in another, as far as it reaches.
func (p *Parser[R]) Expr() R { return p.Nested(0) }

// Nested is Above for an expression that counts as nesting.
func (p *Parser[R]) Nested(level Level) R {
	if p.depth++; p.depth > MaxNesting {
		source.Fail(p.last, "Nested too deeply: the limit is 10,000 levels")
	}
	phrase := p.outline.Begin(scan.Nested, p.last)
	result := p.Above(level)
	p.outline.End(phrase, p.last)
	p.depth--
	return result
}

// Above parses an expression whose operators all bind tighter than level.
func (p *Parser[R]) Above(level Level) R {
	prefix := p.grammar.rules[p.peek().Kind].prefix
	if prefix == nil {
		p.Expected("an expression")
	}
	first := p.next()
	p.CountOperand()
	left := prefix(p, first)
	// If no operator binds tighter, the next token cannot matter. Looking at
	// it could mean waiting for a line, and our caller has work to do first.
	for level < p.grammar.tightest {
		rule := &p.grammar.rules[p.peek().Kind]
		if rule.level <= level {
			break
		}
		left = rule.infix(p, left, p.next())
	}
	return left
}

// CountOperand counts the last token against MaxOperands. A production
// calls it for each operand that it parses in a loop of its own.
func (p *Parser[R]) CountOperand() {
	if p.operands++; p.operands > MaxOperands {
		source.Fail(p.last, "Program too large: the limit is 2,000,000 operands")
	}
}

// Last returns the token consumed last.
func (p *Parser[R]) Last() source.Span { return p.last }

// Accept consumes the next token if it is the given one.
func (p *Parser[R]) Accept(token string) bool {
	if p.peek().Text() != token {
		return false
	}
	p.next()
	return true
}

// AcceptPair consumes the next two tokens if they are the given ones, and otherwise neither.
func (p *Parser[R]) AcceptPair(first, second string) bool {
	if p.peek().Text() != first {
		return false
	}
	if p.waiting == 1 {
		p.ahead[1], p.waiting = p.scanner.Next(&p.grammar.lexicon), 2
	}
	return p.ahead[1].Text() == second && p.Accept(first) && p.Accept(second)
}

// Expect consumes the given token, and looks no further.
func (p *Parser[R]) Expect(token string) {
	if !p.Accept(token) {
		p.Expected(strconv.Quote(token))
	}
}

// Name consumes a name.
func (p *Parser[R]) Name() source.Span {
	if p.peek().Kind != scan.Name {
		p.Expected("a name")
	}
	phrase := p.outline.Begin(scan.Given, p.last)
	p.outline.End(phrase, p.next())
	return p.last
}

// End consumes the end of the program.
func (p *Parser[R]) End() {
	if p.peek().Kind != scan.End {
		p.Expected(`an operator or ";;"`)
	}
	p.outline.End(p.program, p.last)
	p.next()
}

// Open notes that the last token opened a bracket, to point at if it is never closed.
func (p *Parser[R]) Open() { p.brackets = append(p.brackets, p.last) }

// Close consumes the token that closes the innermost bracket.
func (p *Parser[R]) Close(token string) {
	if !p.Accept(token) {
		p.unclosed(strconv.Quote(token))
	}
	p.brackets = p.brackets[:len(p.brackets)-1]
}

// List parses items between separators up to closer, after an opening bracket.
func (p *Parser[R]) List(separator, closer string, item func()) {
	p.Open()
	phrase := p.outline.Begin(scan.List, p.last)
	if p.peek().Text() != closer {
		for item(); p.Accept(separator); {
			item()
		}
	}
	if p.peek().Text() != closer {
		p.unclosed(strconv.Quote(separator) + " or " + strconv.Quote(closer))
	}
	p.Close(closer)
	p.outline.End(phrase, p.last)
}

// Expected reports that the next token is not what the grammar needs.
func (p *Parser[R]) Expected(what string) {
	found := p.peek()
	if found.Kind == scan.End && len(p.brackets) > 0 {
		p.unclosed(what)
	}
	source.Fail(found.Span, "Expected %s but found %s", what, found.Describe())
}

// unclosed blames the open bracket if the next token can only end something,
// and otherwise that token.
func (p *Parser[R]) unclosed(what string) {
	found, opening := p.peek(), p.brackets[len(p.brackets)-1]
	if found.Kind == scan.End || found.Kind.Fixed() && p.grammar.rules[found.Kind].prefix == nil {
		source.Fail(opening, `Unclosed "%s": expected %s but found %s`, opening, what, found.Describe())
	}
	p.Expected(what)
}

func (p *Parser[R]) peek() *scan.Token {
	if p.waiting == 0 {
		p.ahead[0], p.waiting = p.scanner.Next(&p.grammar.lexicon), 1
		if p.grammar.NewLine != nil && p.ahead[0].Line() != p.last.Line() {
			p.grammar.NewLine(p.last, p.ahead[0].Span)
		}
	}
	return &p.ahead[0]
}

// next consumes the token that peek returned.
func (p *Parser[R]) next() source.Span {
	p.last = p.ahead[0].Span
	if p.waiting--; p.waiting > 0 {
		p.ahead[0] = p.ahead[1]
	}
	return p.last
}
