// Package hint adds a line to an error, to say how to mend it. It does not guess:
// it edits the lines that have been read, has the stage compile them again, and
// offers only an edit that makes sense of them. The compiler knows nothing of it.
package hint

import (
	"maps"
	"regexp"
	"slices"
	"sort"
	"strings"
	"time"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// A Language is what hints need to know of one. [Typed] is the first; [Language.Extend] makes more.
type Language struct {
	Words     []string          // its keywords and symbols
	Binders   []string          // the keywords that may stand between "let" and a variable
	Brackets  map[string]string // from a word to the one that ends what it opens, and any let in that
	Functions []string          // in scope everywhere
	Rules     []Rule            // the likeliest first
}

// A Rule recognises one mistake. [Repair] and [Remark] make them.
type Rule struct {
	// Error is a regular expression that the error's message must match.
	Error string
	// Near is a pattern of tokens, which docs/hints.md describes. Empty, it always matches.
	Near string
	// Hint is called for each match. It has what to say, or "" to go on looking.
	Hint func(*Mistake) string
}

// Extend returns l with more, whose rules are tried first. It drops each rule
// of l that looks for a new word or function: that is a mistake no longer.
func (l Language) Extend(more Language) Language {
	added := slices.DeleteFunc(slices.Concat(more.Words, more.Functions), l.has)
	kept := slices.DeleteFunc(slices.Clone(l.Rules), func(r Rule) bool {
		return slices.ContainsFunc(r.words(), func(word string) bool { return slices.Contains(added, word) })
	})
	brackets := map[string]string{}
	maps.Copy(brackets, l.Brackets)
	maps.Copy(brackets, more.Brackets)
	return Language{
		Words:     slices.Concat(l.Words, more.Words),
		Binders:   slices.Concat(l.Binders, more.Binders),
		Brackets:  brackets,
		Functions: slices.Concat(l.Functions, more.Functions),
		Rules:     slices.Concat(more.Rules, kept),
	}
}

// Wrap gives hints to a step's Run. A correct program pays at most for a copy of
// its text. After an error, run is called again for each edit, with a [driver.Session.Rehearsal].
func (l Language) Wrap(run func(*driver.Session)) func(*driver.Session) {
	return func(s *driver.Session) {
		replay := s.Scanner.Record()
		err := source.Catch(func() { run(s) })
		// Only an error that has a caret, and no line after it yet, gets a hint.
		if e, ok := err.(*source.Error); ok && e.At != (source.Span{}) {
			if hint := l.explain(e, replay(), func(text *scan.Scanner) { run(s.Rehearsal(text)) }); hint != "" {
				err = source.WithHint(e, hint)
			}
		}
		if err != nil {
			source.Abort(err)
		}
	}
}

func (l Language) explain(err *source.Error, program *scan.Scanner, rehearse func(*scan.Scanner)) string {
	t := &trials{l, rehearse, l.lexicon(rehearse), map[string]*regexp.Regexp{}, mostBytes, time.Now().Add(mostTime)}
	m := t.study(program)
	if m == nil {
		return ""
	}
	m.Message, m.original = err.Message, m.compile(edit{}, "")
	m.caret = sort.Search(len(m.tokens), func(i int) bool { return m.tokens[i].End().Compare(err.At) > 0 })
	if m.original.message != strings.Replace(err.Message, `found ";;"`, "found the end of the input", 1) {
		t.budget = -1 // the tokens alone do not give this error, so trials would prove nothing
	}
	t.deadline, m.ended = time.Now().Add(mostTime), m.ended || m.original.read == len(m.tokens)
	if m.original.read == len(m.tokens) && m.original.syntax() {
		m.original.missing = m.try(edit{}).missing
	}
	return m.hint()
}

func (l Language) has(word string) bool { return slices.Contains(l.Words, word) }

func (l Language) closes(word string) bool {
	return slices.Contains(slices.Collect(maps.Values(l.Brackets)), word)
}

// lexicon is the grammar's own, with the symbols of other languages, so that "==" is one token.
func (l Language) lexicon(rehearse func(*scan.Scanner)) *scan.Lexicon {
	empty := scan.Text("")
	empty.Outline = &scan.Outline{Lexicon: new(scan.Lexicon)}
	_ = source.Catch(func() { rehearse(empty) })
	for _, rule := range l.Rules {
		for _, word := range rule.words() {
			if len(word) > 1 && !isWord(word) {
				empty.Outline.Lexicon.Add(word)
			}
		}
	}
	return empty.Outline.Lexicon
}
