package hint

import (
	"regexp"
	"strings"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// reach is how many tokens a pattern can span.
const reach = 1000

// A Mistake is an error, with the tokens that have been read and the names in scope.
type Mistake struct {
	Message string

	*trials
	tokens    []scan.Token // without the End
	text      string       // the same, on one line
	starts    []int        // where each is in text, and then their end
	ended     bool         // no more lines will come
	caret     int          // in tokens
	original  outcome
	variables map[string]*Binding
	functions map[string]bool
	guessed   bool   // this error is what a guess at an earlier one left
	leads     []lead // of the rules so far

	// The rule at work: what its Error captured, where its "@" is, and what its pattern found.
	groups []string
	anchor int
	parts  []part
}

// study scans a program. It returns nil for one that is too large, or once the trials are spent.
func (s *trials) study(program *scan.Scanner) *Mistake {
	m := &Mistake{variables: map[string]*Binding{}, functions: map[string]bool{}, trials: s}
	var t scan.Token
	var text strings.Builder
	// What cannot be scanned, such as half a comment, ends the text.
	for source.Catch(func() { t = program.Next(s.lexicon) }) == nil && t.Kind != scan.End {
		if len(m.tokens) == mostTokens-1 || s.spent() {
			return nil
		} else if len(m.tokens) > 0 && !touching(m.token(len(m.tokens)-1), t) {
			text.WriteByte(' ')
		}
		m.tokens, m.starts = append(m.tokens, t), append(m.starts, text.Len())
		text.WriteString(t.Text())
	}
	m.text, m.starts, m.ended = text.String(), append(m.starts, text.Len()), t.Text() == ";;"
	return m
}

// hint goes through the rules, and has the first that leaves no error, or else the best lead.
func (m *Mistake) hint() string {
	m.declare()
	for _, rule := range m.language.Rules {
		if m.errors[rule.Error] == nil {
			m.errors[rule.Error] = regexp.MustCompile(rule.Error)
		}
		if groups := m.errors[rule.Error].FindStringSubmatch(m.Message); groups != nil {
			m.groups = groups[1:]
			for near := range strings.SplitSeq(rule.Near, " OR ") {
				if hint := m.apply(strings.Fields(near), rule); hint != "" {
					return hint
				}
			}
		}
	}
	return m.pursue()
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
