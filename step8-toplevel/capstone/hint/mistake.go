package hint

import (
	"strings"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// reach is how many tokens a pattern can span.
const reach = 1000

// A Mistake is an error, with the tokens that have been read and the names in scope.
type Mistake struct {
	Message string

	language  Language
	tokens    []scan.Token // without the End
	caret     int          // in tokens
	variables map[string]*Binding
	functions map[string]bool
	*trials

	// The rule at work: what its Error captured, where its "@" is, and what its pattern found.
	groups []string
	anchor int
	parts  []part

	// The best hint so far whose edit leaves another error.
	partial  string
	furthest outcome
}

// study scans the program again. It returns nil for one that is too large to try edits on.
func (l Language) study(err *source.Error, program *scan.Scanner, rehearse func(*scan.Scanner)) *Mistake {
	m := &Mistake{Message: err.Message, language: l, variables: map[string]*Binding{}, functions: map[string]bool{}}
	var t scan.Token
	// What cannot be scanned, such as half a comment, ends the text.
	for lex := l.lexicon(rehearse); source.Catch(func() { t = program.Next(lex) }) == nil && t.Kind != scan.End; {
		if m.tokens = append(m.tokens, t); len(m.tokens) == mostTokens {
			return nil
		} else if t.End().Compare(err.At) <= 0 {
			m.caret++
		}
	}
	m.declare()
	m.trials = newTrials(m.tokens, t.Text() == ";;", err.Message, rehearse)
	return m
}

// Token returns the token that is i after the one at the caret. Where none is in sight, it is an End.
func (m *Mistake) Token(i int) scan.Token { return m.token(m.anchor + i) }

func (m *Mistake) token(i int) scan.Token {
	if 0 <= i && i < len(m.tokens) {
		return m.tokens[i]
	}
	return scan.Token{Kind: scan.End}
}

func (m *Mistake) word(i int) string { return m.token(i).Text() }

func touching(t, next scan.Token) bool { return t.End().Compare(next.Span) == 0 }

// spell returns the tokens of a part on one line. To be shown, a long one loses its middle.
func (m *Mistake) spell(p part, shown bool) string {
	if shown && p.to-p.from > 20 {
		return m.spell(part{from: p.from, to: p.from + 6}, true) + " ... " + m.spell(part{from: p.to - 6, to: p.to}, true)
	}
	var out strings.Builder
	for i := p.from; i < p.to; i++ {
		switch {
		case i > p.from && p.element == "NAMES":
			out.WriteString(", ")
		case i > p.from && !touching(m.token(i-1), m.token(i)):
			out.WriteByte(' ')
		}
		if shown {
			out.WriteString(m.token(i).String())
		} else {
			out.WriteString(m.word(i))
		}
	}
	return out.String()
}
