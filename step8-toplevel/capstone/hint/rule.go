package hint

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/vareffect/shared/scan"
)

// A Rule recognises one likely mistake.
type Rule struct {
	// Error is a regular expression that the error's message must match.
	Error string
	// Near is the tokens around the caret, with spaces between them, and "@"
	// before the one that it points into. A token may be alternatives, as in
	// "and|or", or else NAME, NUMBER, KEYWORD or END for any of that kind. After
	// the caret, "..." is all that is left inside a bracket. Empty, it matches anywhere.
	Near string
	// Hint has what to say, or "" if the mistake is not likely after all.
	Hint func(*Mistake) string
}

// Say is a Hint that always has text to say. In it, $0 is the token at the
// caret, $1 is the one after, and $-1 the one before.
func Say(text string) func(*Mistake) string {
	return func(m *Mistake) string {
		var pairs []string
		for i := -1; i <= 1; i++ {
			pairs = append(pairs, "$"+strconv.Itoa(i), m.Token(i).String())
		}
		return strings.NewReplacer(pairs...).Replace(text)
	}
}

func (r Rule) try(m *Mistake) string {
	pattern := strings.Fields(r.Near)
	i := -slices.Index(pattern, "@")
	for _, want := range pattern {
		switch {
		case want == "@":
		case want == "...":
			i = m.skip(i, func(string) bool { return false })
		case slices.ContainsFunc(alternatives(want), func(word string) bool { return m.matches(i, word) }):
			i++
		default:
			return ""
		}
	}
	return r.Hint(m)
}

func (m *Mistake) matches(i int, word string) bool {
	switch t := m.Token(i); {
	case word == "NAME":
		return t.Kind == scan.Name
	case word == "NUMBER":
		return t.Kind == scan.Number
	case word == "KEYWORD":
		return isKeyword(t)
	case word == "END":
		return t.Kind == scan.End
	case t.Kind == scan.Name:
		// A word that was accepted as an operand may be the program's own name.
		return strings.EqualFold(t.Text(), word) && !m.language.has(word) && (i >= 0 || !m.bound(t.Text()))
	default:
		return t.Text() == word
	}
}

// words lists what the rule looks for.
func (r Rule) words() (all []string) {
	for _, want := range strings.Fields(r.Near) {
		if want != "@" && want != "..." {
			all = append(all, alternatives(want)...)
		}
	}
	return all
}

func alternatives(want string) []string {
	if strings.Trim(want, "|") == "" {
		return []string{want}
	}
	return strings.Split(want, "|")
}

func isKeyword(t scan.Token) bool { return t.Kind.Fixed() && isWord(t.Text()) }

func isWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first)
}

// among reports whether word is one of those in a list with spaces between them.
func among(word, list string) bool {
	for each := range strings.SplitSeq(list, " ") {
		if each == word {
			return true
		}
	}
	return false
}
