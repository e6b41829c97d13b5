package hint

import (
	"slices"
	"strings"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// reach is how many tokens a rule can see on each side of the caret.
const reach = 1000

// A Mistake is an error, with the tokens and the names around its caret.
type Mistake struct {
	Message string

	language Language
	tokens   []scan.Token
	caret    int // in tokens
	place        // just before the caret
}

// study scans the program again, up to a little past the error.
func (l Language) study(err *source.Error, program *scan.Scanner) *Mistake {
	m := &Mistake{Message: err.Message, language: l}
	lex, w := l.lexicon(), newWalker(l)
	next := func() (t scan.Token) {
		// What cannot be scanned, such as half a comment, ends the text.
		_ = source.Catch(func() { t = program.Next(lex) })
		return t
	}
	for t := next(); t.Span != (source.Span{}) && len(m.tokens)-m.caret <= reach; {
		if t.Compare(err.At) <= 0 {
			if len(m.tokens) == 2*reach {
				m.tokens = slices.Delete(m.tokens, 0, reach)
			}
			m.caret, m.place = len(m.tokens), w.place
		}
		m.tokens = append(m.tokens, t)
		if t.Kind == scan.End {
			break
		}
		after := next()
		w.step(t, after)
		t = after
	}
	return m
}

// Token returns the token that is i after the one at the caret. Where none is in sight, it is an End.
func (m *Mistake) Token(i int) scan.Token {
	if i += m.caret; 0 <= i && i < len(m.tokens) {
		return m.tokens[i]
	}
	return scan.Token{Kind: scan.End}
}

func (m *Mistake) text(i int) string { return m.Token(i).Text() }

// touching reports whether there is no blank between token i and the one before.
func (m *Mistake) touching(i int) bool { return m.Token(i-1).End().Compare(m.Token(i).Span) == 0 }

// skip returns the first token from i on that stop accepts, or else the one that
// closes the bracket around i. It passes over what is inside other brackets.
func (m *Mistake) skip(i int, stop func(word string) bool) int {
	for depth := 0; m.Token(i).Kind != scan.End; i++ {
		switch word := m.text(i); {
		case depth == 0 && stop(word):
			return i
		case among(word, "( [ {"):
			depth++
		case among(word, ") ] }"):
			if depth--; depth < 0 {
				return i
			}
		}
	}
	return i
}

// operator returns the first of some operators in the expression at token i, or else that expression's end.
func (m *Mistake) operator(i int, operators string) int {
	return m.skip(i, func(word string) bool {
		isKeyword := isWord(word) && m.language.has(word)
		return among(word, operators) || among(word, ", ;") || isKeyword && !among(word, "true false not")
	})
}

// quote returns the tokens from one up to another as they were spaced, or "..." for many.
func (m *Mistake) quote(from, to int) string {
	if to-from > 20 {
		return "..."
	}
	var out strings.Builder
	for i := from; i < to; i++ {
		if i > from && !m.touching(i) {
			out.WriteByte(' ')
		}
		out.WriteString(m.Token(i).String())
	}
	return out.String()
}
