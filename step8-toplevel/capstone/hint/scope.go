package hint

import (
	"slices"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// A Binding is the declaration of a name.
type Binding struct {
	Name      source.Span
	Binder    string // the one of Language.Binders that it was declared with, if any
	Parameter bool

	function bool
}

// A bracket is a phrase that has begun: a let up to its "in" is one too.
type bracket struct {
	closer   string
	outside  int        // how many names were in scope before it
	declares []*Binding // for what follows its closer
}

// declare notes the names that are in scope at the caret. Unlike a parser it accepts anything.
func (m *Mistake) declare() {
	var scope []*Binding
	var open []bracket
	var header *Binding // what is being declared, between "let" and "="
	for i, t := range m.tokens[:m.caret] {
		switch word, before := t.Text(), m.word(i-1); {
		case word == "let":
			header = new(Binding)
			open = append(open, bracket{"in", len(scope), []*Binding{header}})
		case header != nil && t.Kind == scan.Name && header.Name.Line() == 0:
			if header.Name, header.function = t.Span, before == "fun"; slices.Contains(m.language.Binders, before) {
				header.Binder = before
			} else if m.word(i-2) == "rec" {
				scope = append(scope, header)
			}
		case header != nil && t.Kind == scan.Name && among(before, "( ,"):
			scope = append(scope, &Binding{Name: t.Span, Parameter: true})
		case word == "=":
			header = nil
		case header == nil && word == "," && len(open) > 0:
			scope = scope[:open[len(open)-1].outside]
		case header == nil && t.Kind.Fixed():
			// A closer also ends the brackets inside its own that lack theirs.
			for closing := m.language.closes(word); closing && len(open) > 0; open = open[:len(open)-1] {
				b := open[len(open)-1]
				scope, closing = append(scope[:b.outside], b.declares...), b.closer != word
			}
			if closer := m.language.Brackets[word]; closer != "" {
				open = append(open, bracket{closer, len(scope), nil})
			}
		}
	}
	for _, b := range scope {
		if b.function {
			m.functions[b.Name.Text()] = true
		} else {
			m.variables[b.Name.Text()] = b
		}
	}
}

// Variable returns the variable that a name means at the caret, or nil.
func (m *Mistake) Variable(name string) *Binding { return m.variables[name] }

func (m *Mistake) bound(name string) bool {
	return m.variables[name] != nil || m.functions[name] || slices.Contains(m.language.Functions, name)
}
