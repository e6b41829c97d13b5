package hint

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/vareffect/shared/scan"
)

// dashes finds a comment that starts with "--". It parses as two minuses, so the caret is further on.
func dashes(m *Mistake) string {
	for i := -1; m.Token(i).Kind != scan.End && m.Token(i).Line() == m.Token(-1).Line(); i-- {
		if m.text(i) == "--" && !m.touching(i) && !m.touching(i+1) && m.Token(i+1).Kind != scan.Number {
			return comment
		}
	}
	return ""
}

// inFunctionHeader is about anything between "let fun" and its "=".
func inFunctionHeader(m *Mistake) string {
	if m.header == nil || !m.header.function {
		return ""
	}
	return function(m.header.Name.String())
}

// arrow tells "x => x + 1" from a comparison by its x, which is not in scope.
func arrow(m *Mistake) string {
	i := -1
	if m.text(i) == ")" {
		i--
	}
	if m.Token(i).Kind != scan.Name || m.bound(m.text(i)) {
		return ""
	}
	return function("f")
}

// unfinished returns the bracket whose keyword was expected, unless that comes later.
func (m *Mistake) unfinished() *bracket {
	b := m.enclosing(func(b *bracket) bool { return strings.HasPrefix(m.Message, `Expected "`+b.closer+`"`) })
	if b == nil || b.closed || !isWord(b.closer) {
		return nil
	}
	return b
}

// outOfPlace reports whether the token at the caret would be wrong after a
// closer too: it is no part of the language, or ends what never began.
func (m *Mistake) outOfPlace() bool {
	word := m.text(0)
	if word == "," {
		word = ")"
	}
	if slices.Contains(slices.Collect(maps.Values(m.language.Brackets)), word) {
		return m.enclosing(func(b *bracket) bool { return b.closer == word }) == nil
	}
	return m.Token(0).Kind == scan.Stray && !m.language.has(word)
}

// missingCloser is about a missing "then", "else" or "in".
func missingCloser(m *Mistake) string {
	b := m.unfinished()
	if b == nil || m.outOfPlace() {
		return ""
	}
	hint := fmt.Sprintf(`the "%s" at %s still needs its "%s"`, b.opener, b.opener.Position(), b.closer)
	if form := forms[b.closer]; form != "" {
		hint += ": write " + form
	}
	return hint
}
