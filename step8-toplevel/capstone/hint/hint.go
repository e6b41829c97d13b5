// Package hint adds a line to an error when the mistake behind it is likely to
// be a common one. The compiler knows nothing of it: once a program has failed,
// its text is scanned again, and a table of rules is tried on what is around the caret.
package hint

import (
	"errors"
	"maps"
	"regexp"
	"slices"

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
	Rules     []Rule            // the first that has a hint gives it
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

// Wrap gives hints to a step's Run. A correct program pays at most for a copy of its text.
func (l Language) Wrap(run func(*driver.Session)) func(*driver.Session) {
	return func(s *driver.Session) {
		replay := s.Scanner.Record()
		if err := source.Catch(func() { run(s) }); err != nil {
			source.Abort(l.explain(err, replay()))
		}
	}
}

func (l Language) explain(err error, program *scan.Scanner) error {
	e, ok := errors.AsType[*source.Error](err)
	if !ok || e != err || e.At == (source.Span{}) {
		return err // it has no caret, or has a line after it already
	}
	var m *Mistake
	applies := map[string]bool{} // many rules share an Error
	for _, rule := range l.Rules {
		if _, known := applies[rule.Error]; !known {
			applies[rule.Error] = regexp.MustCompile(rule.Error).MatchString(e.Message)
		}
		if !applies[rule.Error] {
			continue
		}
		if m == nil {
			m = l.study(e, program)
		}
		if hint := rule.try(m); hint != "" {
			return source.WithHint(e, hint)
		}
	}
	return err
}

func (l Language) has(word string) bool { return slices.Contains(l.Words, word) }

// lexicon knows the symbols of other languages too, so that "==" is one token.
// A symbol of one character is a token without being told.
func (l Language) lexicon() *scan.Lexicon {
	words := slices.Clone(l.Words)
	for _, rule := range l.Rules {
		words = append(words, slices.DeleteFunc(rule.words(), isWord)...)
	}
	lex := new(scan.Lexicon)
	for _, word := range words {
		if len(word) > 1 {
			lex.Add(word)
		}
	}
	return lex
}
