package scan

import "example.com/vareffect/shared/source"

// An Outline is where a parser found the parts of its input, for whoever draws them.
// It says nothing of what they mean. A nil Outline notes nothing.
type Outline struct {
	Lexicon *Lexicon // of the grammar that was used
	Phrases []Phrase // in the order in which they began
}

// A Phrase is the tokens that follow After, up to and including Last.
// Last is nowhere if an error came first.
type Phrase struct {
	Role        Role
	After, Last source.Span
}

// A Role is what the parser took a phrase for.
type Role string

// The roles.
const (
	Program Role = "program" // follows an empty span
	Nested  Role = "nested"  // an expression inside a production
	List    Role = "list"    // the items after a bracket, and the closing one
	Given   Role = "given"   // a name that a production asked for, rather than an operand
)

// Begin notes that a phrase follows a token, and returns what End needs.
func (o *Outline) Begin(role Role, after source.Span) (phrase int) {
	if o == nil {
		return 0
	}
	o.Phrases = append(o.Phrases, Phrase{Role: role, After: after})
	return len(o.Phrases) - 1
}

// End notes a phrase's last token.
func (o *Outline) End(phrase int, last source.Span) {
	if o != nil {
		o.Phrases[phrase].Last = last
	}
}

// Here returns the empty span before whatever is scanned next.
func (s *Scanner) Here() source.Span { return s.line.Span(s.at, s.at) }
