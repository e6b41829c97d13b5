package scan

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/vareffect/shared/source"
)

// A Kind classifies tokens. Each keyword and symbol of a [Lexicon] gets a Kind of its own.
type Kind int32

// The kinds that every language has.
const (
	End    Kind = iota // ";;" or the end of the input
	Number             // a digit, and whatever is glued to it
	Name
	Stray // a character that is no part of the language
	firstFixed
)

// Fixed reports whether k is a keyword or a symbol.
func (k Kind) Fixed() bool { return k >= firstFixed }

// A Token is a word of the program.
type Token struct {
	source.Span
	Kind Kind
}

// Describe names the token for a message.
func (t Token) Describe() string {
	r, _ := utf8.DecodeRuneInString(t.Text())
	switch {
	case t.Text() == "":
		return "the end of the input"
	case t.Kind == Stray && (r > unicode.MaxASCII || !unicode.IsPrint(r)):
		return fmt.Sprintf("the character %#U", r)
	case t.Kind == Stray:
		return fmt.Sprintf("the character %q", r)
	case r == '"':
		return t.String() // it has quotes of its own
	}
	return `"` + t.String() + `"`
}

// A Lexicon is a language's keywords and symbols. The zero Lexicon has none.
type Lexicon struct {
	byFirst [256][]fixed // longest first, so that the longest match wins
	count   Kind
}

type fixed struct {
	text    string
	kind    Kind
	measure func(line string) int // for a literal, of which text is only the opening
}

// Add returns the kind of a keyword or symbol, adding it if it is new.
func (l *Lexicon) Add(text string) Kind {
	if kind := l.word(text); kind != Name {
		return kind
	}
	kind := firstFixed + l.count
	l.count++
	list := append(l.byFirst[text[0]], fixed{text: text, kind: kind})
	slices.SortFunc(list, func(a, b fixed) int { return len(b.text) - len(a.text) })
	l.byFirst[text[0]] = list
	return kind
}

// AddLiteral is Add for the tokens that start with a symbol and go on, as a string does.
// Measure is given the line from that symbol on, and returns the token's length in bytes.
func (l *Lexicon) AddLiteral(opening string, measure func(line string) int) Kind {
	kind, list := l.Add(opening), l.byFirst[opening[0]]
	list[slices.IndexFunc(list, func(f fixed) bool { return f.kind == kind })].measure = measure
	return kind
}

// word classifies a whole word.
func (l *Lexicon) word(text string) Kind {
	for _, f := range l.byFirst[text[0]] {
		if f.text == text {
			return f.kind
		}
	}
	return Name
}

// symbol finds the longest symbol that text starts with. Its size is 0 if there is none.
func (l *Lexicon) symbol(text string) (kind Kind, size int) {
	if text[0] == terminator[0] && strings.HasPrefix(text, terminator) {
		return Stray, 0 // even if its first character is a symbol
	}
	for _, f := range l.byFirst[text[0]] {
		if n := len(f.text); n == 1 || n <= len(text) && text[:n] == f.text {
			if f.measure != nil {
				n = min(max(n, f.measure(text)), len(text))
			}
			return f.kind, n
		}
	}
	return Stray, 0
}
