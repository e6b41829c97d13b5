package hint

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/vareffect/shared/scan"
)

// Repair is a rule that tries write in place of what near matches, or of the part
// of that between "[[" and "]]". If that makes sense, the hint is say, and
// where, if that is not at the caret. In both, $1 is what the first element there
// matched, and so on, and $0 is what the error's group did. In say, $$ is what was written.
func Repair(err, near, write, say string) Rule {
	return Rule{err, near, func(m *Mistake) string {
		from, to, _ := m.marked()
		return m.offer(edit{from, to, m.expand(write, false)}, m.expand(strings.ReplaceAll(say, "$$", write), true))
	}}
}

// Remark is a rule for what no edit can mend, such as a form that the language
// lacks. Nothing is tried, so say should state a fact, and give no advice.
func Remark(err, near, say string) Rule {
	return Rule{err, near, func(m *Mistake) string {
		if hint := m.pursue(); hint != "" || m.guessed {
			return hint
		}
		return m.expand(say, true)
	}}
}

// Say is a Hint that always has text to say. In it, $0 is the token at the
// caret, $1 is the one after, and $-1 the one before.
//
// Deprecated: Use [Repair], whose advice is tried first, or [Remark].
func Say(text string) func(*Mistake) string {
	return func(m *Mistake) string {
		return strings.NewReplacer("$-1", m.Token(-1).String(), "$0", m.Token(0).String(), "$1", m.Token(1).String()).Replace(text)
	}
}

// offer returns the hint if its edit leaves no error in the lines read. One that
// only gets past this error is kept as a lead, in case no other does better.
func (m *Mistake) offer(e edit, hint string) string {
	if m.spent() || e.from < 0 || e.to > len(m.tokens) {
		return ""
	}
	now := m.try(e)
	if !m.passes(e, now) {
		return ""
	}
	where := ""
	if e.from == e.to {
		where = " at " + m.token(e.from-1).End().Position()
	} else if m.caret < e.from || e.to < m.caret || m.token(e.from).Line() < m.token(m.caret).Line() {
		where = " at " + m.token(e.from).Position()
	}
	sentence := strings.TrimSuffix(hint, "?")
	hint = sentence + where + hint[len(sentence):]
	if now.message == "" && (now.missing == 0 || !m.ended) {
		return hint
	}
	foreign := func(p part) bool {
		return (p.element == "SEPARATOR" || slices.Contains(alternatives(p.element), m.word(p.from))) && !m.language.has(m.word(p.from))
	}
	m.leads = append(m.leads, lead{e, now, hint, m.guessed || !slices.ContainsFunc(m.parts, foreign)})
	return ""
}

// marked returns the tokens of the match that are to be replaced, and their parts.
func (m *Mistake) marked() (from, to int, parts []part) {
	parts = m.parts
	if i := slices.IndexFunc(parts, func(p part) bool { return p.element == "[[" }); i >= 0 {
		parts = parts[i : 1+slices.IndexFunc(parts, func(p part) bool { return p.element == "]]" })]
	}
	if len(parts) > 0 {
		from, to = parts[0].from, parts[len(parts)-1].to
	}
	return from, to, slices.DeleteFunc(slices.Clone(parts), func(p part) bool { return among(p.element, "@ [[ ]]") })
}

func (m *Mistake) expand(template string, shown bool) string {
	_, _, parts := m.marked()
	pairs := []string{"$0", cmp.Or(m.groups...)}
	for i, p := range parts {
		text := m.spell(p, shown)
		if p.element == "GROUP" && p.to-p.from > 1 && !slices.Equal(m.ends("OPERAND", p.from), []int{p.to}) {
			text = "(" + text + ")"
		}
		pairs = append(pairs, "$"+strconv.Itoa(i+1), text)
	}
	return strings.NewReplacer(pairs...).Replace(template)
}

// outdented puts the expected token where the indentation says that its phrase has
// ended. The parser may have gone on far past there, and matched the wrong "done".
func outdented(m *Mistake) string {
	closer := m.groups[0]
	for opener := m.anchor - 1; opener >= max(0, m.anchor-reach); opener-- {
		if m.language.Brackets[m.word(opener)] != closer {
			continue
		}
		for i, depth := opener+1, 1; depth > 0 && i <= m.anchor && i < len(m.tokens); i++ {
			t, word := m.token(i), m.word(i)
			aligned := (word == closer || word == "|") && m.token(opener).IndentedAtMost(t.Span)
			if depth == 1 && !aligned && t.Line() > m.token(i-1).Line() && t.IndentedAtMost(m.token(opener).Span) {
				if m.word(i-1) == ";" {
					i--
				}
				if hint := m.offer(edit{i, i, closer}, `"`+closer+`" is missing`); hint != "" {
					return hint
				}
				break
			}
			if word == closer {
				depth--
			} else if m.language.Brackets[word] == closer {
				depth++
			}
		}
	}
	return ""
}

// misspelt tries, in place of a name, each keyword and each earlier name that is
// close to it. Which of those is in scope there is for the compiler to say.
func misspelt(m *Mistake) string {
	at, _, _ := m.marked()
	typed := []rune(strings.ToLower(m.word(at)))
	var words []string
	for i, t := range slices.Backward(m.tokens) {
		if t.Text() == m.word(at) && i > at && among(m.word(i-1), "let fun") {
			return "" // it is declared, though too late
		} else if t.Kind == scan.Name && i < at {
			words = append(words, t.Text())
		}
	}
	if !strings.HasPrefix(m.Message, "Unbound") {
		if slices.Contains(words, m.word(at)) {
			return "" // it has been a name, so it is no slip for a keyword
		}
		words = nil
	}
	words = slices.Concat(words, m.language.Functions, m.language.Words)
	tried := map[string]bool{m.word(at): true}
	for slips := range 3 {
		for _, word := range words {
			// A slip in three characters is allowed: y is not a misspelt x. Nor is "value" "false".
			meant := []rune(strings.ToLower(word))
			if tried[word] || 3*slips > max(len(meant), len(typed)) || m.language.has(word) && meant[0] != typed[0] || !within(slips, typed, meant) {
				continue
			}
			tried[word] = true
			if hint := m.offer(edit{at, at + 1, word}, "did you mean "+word+"?"); hint != "" {
				return hint
			}
		}
	}
	return ""
}

// within reports whether a is at most so many slips from b, in linear time for a
// few. A slip is a character added, dropped, changed or swapped with the next.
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
