package hint

import (
	"fmt"
	"slices"
	"strings"
)

func missingRec(m *Mistake) string {
	own := m.enclosing(func(b *bracket) bool {
		return b.closer == "in" && b.owner.function && b.owner.Name.Text() == m.text(0)
	})
	if own == nil {
		return ""
	}
	return fmt.Sprintf(`a function that calls itself needs "rec": write let rec fun %s at %s`, own.owner.Name, own.opener.Position())
}

// isFunction is about token i, which was used as a variable.
func isFunction(i int) func(*Mistake) string {
	return func(m *Mistake) string {
		if m.function(m.text(i)) == nil || m.Variable(m.text(i)) != nil {
			return ""
		}
		return fmt.Sprintf("%s is a function, not a variable: call it, as in %[1]s(...)", m.Token(i))
	}
}

func isVariable(m *Mistake) string {
	if m.Variable(m.text(0)) == nil {
		return ""
	}
	return fmt.Sprintf("%s is a variable, not a function: to multiply, write %[1]s * (...)", m.Token(0))
}

// nearestName prefers an inner name to an outer one, and any to a keyword.
func nearestName(m *Mistake) string {
	called := m.text(1) == "("
	guess := newGuess(m.text(0))
	for b := m.scope; b != nil; b = b.outer {
		if b.function == called && guess.closer(b.Name.Text()) {
			guess.best = b.Name.String()
		}
	}
	if called {
		return guess.orKeyword("not")
	}
	return guess.orKeyword("true", "false")
}

// misspeltOpener is about a word that was taken for a variable, as in "lett x".
func misspeltOpener(m *Mistake) string {
	if m.bound(m.text(-1)) {
		return ""
	}
	return newGuess(m.text(-1)).orKeyword("let", "if", "not")
}

// misspeltCloser is about a word in place of the expected one, as in "if x thne".
func misspeltCloser(m *Mistake) string {
	b := m.unfinished()
	if b == nil || m.bound(m.text(0)) {
		return ""
	}
	return newGuess(m.text(0)).orKeyword(b.closer)
}

// A guess looks for the word that was meant. A slip is a character added,
// dropped, changed or swapped with the next; the wrong case is none.
type guess struct {
	typed []rune
	best  string
	slips int // of best
}

func newGuess(typed string) *guess { return &guess{typed: []rune(strings.ToLower(typed)), slips: 3} }

// closer reports whether word is likely, and better than any before it.
// It allows a slip in three characters: y is not a misspelt x.
func (g *guess) closer(word string) bool {
	meant := []rune(strings.ToLower(word))
	for slips := range min(g.slips, 1+max(len(meant), len(g.typed))/3) {
		if within(slips, g.typed, meant) {
			g.slips = slips
			return true
		}
	}
	return false
}

// orKeyword returns the hint. Few get a keyword's first letter wrong: "value" is not "false".
func (g *guess) orKeyword(keywords ...string) string {
	for _, keyword := range keywords {
		if len(g.typed) > 0 && g.typed[0] == rune(keyword[0]) && g.closer(keyword) {
			g.best = keyword
		}
	}
	if g.best == "" {
		return ""
	}
	return "did you mean " + g.best + "?"
}

// within reports whether a is at most so many slips from b, in linear time for a few.
func within(slips int, a, b []rune) bool {
	if slips == 0 {
		return slices.Equal(a, b)
	}
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 {
		return len(a)+len(b) <= slips
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return within(slips-1, a[1:], b) || within(slips-1, a, b[1:]) || within(slips-1, a[1:], b[1:]) ||
		swapped && within(slips-1, a[2:], b[2:])
}
