package hint

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/vareffect/shared/scan"
)

// A part is the tokens that one element of a pattern matched.
type part struct {
	element  string
	from, to int
}

// apply gives the rule each match of a pattern, the nearest first, until it has a hint.
func (m *Mistake) apply(pattern []string, r Rule) string {
	anchors := []int{m.caret}
	if m.budget >= 0 && strings.HasPrefix(m.Message, `Unclosed "`) {
		anchors = []int{m.original.read, m.caret} // the caret is on a bracket, far from what stopped the parser
	}
	for _, m.anchor = range anchors {
		first, last := max(-1, m.anchor-reach), m.anchor
		switch {
		case len(pattern) == 0:
			first = last
		case !slices.Contains(pattern, "@"):
			first, last = -1, m.original.read
		}
		// A search of the whole of a long program ends with the trials.
		for i := last; i >= first && (last-i <= reach || !m.spent()); i-- {
			if hint := m.match(pattern, i, nil, r); hint != "" {
				return hint
			}
		}
	}
	return ""
}

// match tries each way in which the rest of a pattern can follow the parts found, from token i on.
func (m *Mistake) match(pattern []string, i int, found []part, r Rule) string {
	if len(pattern) == 0 {
		m.parts = found
		return r.Hint(m)
	}
	for _, end := range m.ends(pattern[0], i) {
		if hint := m.match(pattern[1:], end, append(found, part{pattern[0], i, end}), r); hint != "" {
			return hint
		}
	}
	return ""
}

// ends returns where an element that starts at token i may end, the shortest first.
func (m *Mistake) ends(element string, i int) []int {
	end, ok := i, true
	switch element {
	case "[[", "]]":
	case "@":
		ok = i == m.anchor
	case "GAP":
		ok = !touching(m.token(i-1), m.token(i))
	case "...":
		return slices.Collect(m.run(i))
	case "EXPR", "GROUP":
		return m.expression(i)
	case "LINE":
		for m.token(end).Line() == m.token(i-1).Line() && end < len(m.tokens) {
			end++
		}
	case "NAMES":
		for end-i < reach && (m.is(end, "NAME") || m.is(end, "NUMBER") || among(m.word(end), "true false")) {
			end++
		}
		ok = end > i
	case "OPERAND":
		for end++; among(m.word(end), "( [") && end-i < reach; {
			end = slices.Max(m.ends("...", end+1)) + 1
		}
		ok = m.is(i, "NAME") && end <= len(m.tokens)
	default:
		end, ok = i+1, slices.ContainsFunc(alternatives(element), func(word string) bool { return m.is(i, word) })
	}
	if !ok {
		return nil
	}
	return []int{end}
}

// run yields each place from token i on that is in the same bracket.
func (m *Mistake) run(i int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for depth, limit := 0, max(i, min(i+reach, len(m.tokens))); depth >= 0 && i <= limit && (depth > 0 || yield(i)); i++ {
			switch m.word(i) {
			case "(", "[", "{":
				depth++
			case ")", "]", "}":
				depth--
			}
		}
	}
}

// expression returns the places where an expression from token i on may end. If
// it has no "if" or the like of its own, that is no further than the first closer.
func (m *Mistake) expression(i int) (ends []int) {
	compound := false
	for end := range m.run(i) {
		word := m.word(end)
		stops := word == "" || among(word, "; , }") || m.language.closes(word)
		if end > i && (stops || among(word, "&& || | and")) {
			ends = append(ends, end)
		}
		if stops && !compound {
			break
		}
		compound = compound || isWord(word) && m.language.Brackets[word] != ""
	}
	return ends
}

// is reports whether token i is a word, or is of the kind that it names.
func (m *Mistake) is(i int, word string) bool {
	t := m.token(i)
	switch name := t.Kind == scan.Name; {
	case word == "NUMBER":
		return t.Kind == scan.Number
	case word == "KEYWORD":
		return t.Kind.Fixed() && isWord(t.Text())
	case word == "END":
		return t.Kind == scan.End
	case word == "SEPARATOR":
		return among(t.Text(), ": ; = == := -> => { } then do of end od endwhile wend")
	case !name:
		return t.Text() == word || word == `"` && strings.HasPrefix(t.Text(), word)
	case word == "NAME":
		return true
	case word == "SAME":
		return t.Text() == m.word(m.caret)
	case word == "OLD":
		return m.stands(t.Text(), i-reach, i)
	case word == "USED":
		return m.stands(t.Text(), i+1, i+reach) || !m.stands("in", i, i+reach)
	case word == "VARIABLE":
		return m.Variable(t.Text()) != nil
	case word == "UNBOUND":
		return !m.bound(t.Text())
	case word == "FUNCTION":
		return m.bound(t.Text()) && m.Variable(t.Text()) == nil
	case word == "PARAMETER":
		return m.Variable(t.Text()) != nil && m.Variable(t.Text()).Parameter
	}
	// A word that was accepted as an operand may be the program's own name.
	return strings.EqualFold(t.Text(), word) && !m.language.has(word) && (i >= m.anchor || !m.bound(t.Text()))
}

// stands reports whether word is one of the tokens from one up to another.
func (m *Mistake) stands(word string, from, to int) bool {
	return slices.ContainsFunc(m.tokens[max(from, 0):min(to, len(m.tokens))], func(t scan.Token) bool { return t.Text() == word })
}

// words lists what the rule looks for.
func (r Rule) words() (all []string) {
	for _, element := range strings.Fields(r.Near) {
		if !among(element, "@ ... [[ ]]") {
			all = append(all, alternatives(element)...)
		}
	}
	return all
}

func alternatives(element string) []string {
	if strings.Trim(element, "|") == "" {
		return []string{element}
	}
	return strings.Split(element, "|")
}

func isWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first)
}

// among reports whether word is one of those in a list with spaces between them.
func among(word, list string) bool { return strings.Contains(" "+list+" ", " "+word+" ") }
