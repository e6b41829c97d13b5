package hint

import (
	"math"
	"slices"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// A Binding is the declaration of a name.
type Binding struct {
	Name      source.Span
	Binder    string // the one of Language.Binders that it was declared with, if any
	Parameter bool

	function, recursive bool
	annotated           bool
	numeric             bool // it, or a call of it, is used as an int somewhere
	params              []*Binding
	outer               *Binding // the rest of the scope
}

// A bracket is a phrase that has begun: a let up to its "in" is one too.
type bracket struct {
	opener  source.Span
	closer  string
	closed  bool     // by its closer, which may be past the caret
	owner   *Binding // what a let declares, or what a call calls
	commas  int
	body    source.Span // where a let's expression starts
	outside place
}

// A place is the state of a walk. Its lists are linked, so a copy outlasts the walk.
type place struct {
	scope  *Binding
	open   *bracket
	header *Binding // what is being declared, between "let" and "="
}

// Variable returns the variable that a name means at the caret, or nil.
func (m *Mistake) Variable(name string) *Binding { return m.scope.find(name, false, math.MaxInt) }

func (m *Mistake) function(name string) *Binding { return m.scope.find(name, true, math.MaxInt) }

func (m *Mistake) bound(name string) bool { return m.Variable(name) != nil || m.function(name) != nil }

// find looks at no more than limit bindings, from b outwards.
func (b *Binding) find(name string, function bool, limit int) *Binding {
	for ; b != nil && limit > 0; b, limit = b.outer, limit-1 {
		if b.function == function && b.Name.Text() == name {
			return b
		}
	}
	return nil
}

// enclosing returns the innermost bracket around the caret that is accepts, or nil.
func (m *Mistake) enclosing(is func(*bracket) bool) *bracket {
	b := m.open
	for b != nil && !is(b) {
		b = b.outside.open
	}
	return b
}

// A walker follows scope through tokens. Unlike a parser it accepts anything.
type walker struct {
	place
	language Language
	closers  map[string]bool
	previous scan.Token
	operand  *Binding // what the previous token named, or finished calling
}

func newWalker(l Language) *walker {
	w := &walker{language: l, closers: map[string]bool{}}
	for _, closer := range l.Brackets {
		w.closers[closer] = true
	}
	for _, name := range l.Functions {
		w.scope = &Binding{Name: scan.Text(name).Next(new(scan.Lexicon)).Span, function: true, outer: w.scope}
	}
	return w
}

func (w *walker) step(t, next scan.Token) {
	word, operand := t.Text(), w.operand
	w.operand = nil
	switch {
	case w.header != nil:
		w.declare(t, next)
	case t.Kind == scan.Name:
		w.use(t, next)
	case word == "," && w.open != nil:
		argument := *w.open
		argument.commas++
		w.scope, w.open = argument.outside.scope, &argument
	case w.closers[word] || w.language.Brackets[word] != "":
		w.close(word)
		w.begin(t, operand)
	case operand != nil && (among(word, onInts) || among(word, equality) && next.Kind == scan.Number):
		operand.numeric = true
	}
	w.previous = t
}

func (w *walker) use(name, next scan.Token) {
	const nearby = 32 // keeps the walk linear; a far name only goes unmarked
	w.operand = w.scope.find(name.Text(), next.Text() == "(", nearby)
	if w.operand != nil && among(w.previous.Text(), onInts) && next.Text() != "[" {
		w.operand.numeric = true
	}
}

func (w *walker) begin(t scan.Token, operand *Binding) {
	closer := w.language.Brackets[t.Text()]
	if closer == "" {
		return
	}
	w.open = &bracket{opener: t.Span, closer: closer, outside: w.place}
	switch t.Text() {
	case "let":
		w.header = &Binding{outer: w.scope}
		w.open.owner = w.header
	case "(":
		w.open.owner = operand
	}
}

// close ends the bracket that word closes, and any inside it that lack their closer.
func (w *walker) close(word string) {
	for w.closers[word] && w.open != nil {
		b := w.open
		w.place = b.outside
		if b.closer != word {
			continue
		}
		b.closed = true
		if word == "in" {
			w.scope = b.owner
		} else {
			w.operand = b.owner
		}
		return
	}
}

// declare takes a token of a let's header.
func (w *walker) declare(t, next scan.Token) {
	switch b, word := w.header, t.Text(); {
	case word == "rec":
		b.recursive = true
	case word == "fun":
		b.function = true
	case slices.Contains(w.language.Binders, word):
		b.Binder = word
	case t.Kind == scan.Name && b.Name == (source.Span{}):
		b.Name = t.Span
	case t.Kind == scan.Name && among(w.previous.Text(), "( ,"):
		b.params = append(b.params, &Binding{Name: t.Span, Parameter: true, annotated: next.Text() == ":"})
	case word == ")":
		b.annotated = next.Text() == ":"
	case word == "=":
		if b.recursive {
			w.scope = b
		}
		for _, param := range b.params {
			param.outer, w.scope = w.scope, param
		}
		w.header, w.open.body = nil, next.Span
	}
}
