package hint

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"sort"
	"strings"
	"time"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// What all the trials for one error may take. The clock starts after one compile, and no
// trial starts once it has run out, so an error costs at most three compiles and mostTime.
const (
	mostTokens = 500_000
	mostBytes  = 8 << 20
	mostTime   = 700 * time.Millisecond
)

// hole stands for the lines that have not been read. No program binds it, so the
// checker, which goes from left to right, finds every error before it and then stops.
const hole = "unread'"

// trials is what the trials for one error share.
type trials struct {
	language Language
	rehearse func(*scan.Scanner)
	lexicon  *scan.Lexicon
	errors   map[string]*regexp.Regexp // many rules have one Error
	budget   int
	deadline time.Time
}

func (t *trials) spent() bool { return t.budget < 0 || time.Now().After(t.deadline) }

// An edit replaces the tokens from one up to another.
type edit struct {
	from, to int
	with     string
}

// An outcome is how far the compiler got. Its places count the tokens before the edit was made.
type outcome struct {
	message string // "" if there is no error in the lines read
	caret   int    // the token that the message points at
	at      int    // the one that is wrong: not a bracket that is called unclosed
	read    int    // the last that the parser looked at
	missing int    // how many tokens it took to finish the program
}

// inEdit is the place of what an edit wrote.
const inEdit = -1

func (o outcome) syntax() bool {
	return strings.HasPrefix(o.message, "Expected ") || strings.HasPrefix(o.message, `Unclosed "`)
}

// compile gives the stage an edited program, with more text after it.
func (m *Mistake) compile(e edit, more string) outcome {
	const overhead = 2000 // of starting a compiler, in bytes of program
	if m.budget -= len(m.text) + overhead; m.spent() {
		return outcome{message: "not tried", at: inEdit}
	}
	head := m.text[:m.starts[e.from]] + " " + e.with + " "
	program := scan.Text(head + m.text[m.starts[e.to]:] + " " + more + " ")
	token := func(offset int) int {
		if offset >= len(head) {
			offset += m.starts[e.to] - len(head)
		} else if offset >= m.starts[e.from] {
			return inEdit
		}
		return sort.SearchInts(m.starts, offset+1) - 1
	}
	err, failed := errors.AsType[*source.Error](source.Catch(func() { m.rehearse(program) }))
	o := outcome{at: len(m.starts) - 1, read: token(len(program.Here().Before()) - 1)}
	if failed {
		o.message, o.caret = err.Message, token(len(err.At.Before()))
		if o.at = o.caret; o.syntax() {
			o.at = o.read
		}
	}
	return o
}

// wanted finds in a message the token that the parser wanted, or else nothing for an operand.
var wanted = regexp.MustCompile(`(?:"(\S+)"|an expression|a \w+) but found the end of the input$`)

// try compiles an edit. Types and names are checked only once their phrase is
// whole, so it finishes the program, by adding whatever the parser asks for.
func (m *Mistake) try(e edit) outcome {
	o, more, end := m.compile(e, ""), "", len(m.tokens)
	if !m.ended && o.read == end && (o.syntax() || o.message != "" && e.from == e.to && e.with != "") {
		// If the text ends with an operand, that may go on in the next line.
		if longer := m.compile(e, "+ "+hole); !longer.syntax() || wanted.MatchString(longer.message) {
			o, more = longer, "+ "+hole
		}
	}
	for want := wanted.FindStringSubmatch(o.message); want != nil; want = wanted.FindStringSubmatch(o.message) {
		if more += " " + want[1]; want[1] == "" {
			more += hole
		}
		missing := o.missing + 1
		o = m.compile(e, more)
		o.missing = missing
	}
	if o.at == end {
		o.message = ""
	}
	return o
}

// passes reports whether an edit got past the original error, rather than moving or hiding it.
func (m *Mistake) passes(e edit, now outcome) bool {
	switch was := m.original; {
	case now.at == inEdit || now.read < was.read:
		return false
	case now.message == "":
		return now.missing == 0 || !was.syntax() || was.read < now.read || now.missing < was.missing
	case now.syntax():
		return now.at > was.read+1 || now.at > was.read && e.from < e.to
	case was.syntax():
		// A token put in at random often parses, and then gives its neighbours the wrong type.
		// A name that is unbound further back is no sign of that, and may be declared further on.
		apart := now.at > e.to || now.at < e.from-1 && strings.HasPrefix(now.message, "Unbound")
		return now.read > was.read && (e.from < e.to || apart)
	default:
		return now.at > was.at || now.message != was.message && strings.HasPrefix(was.message, "Unbound")
	}
}

// A lead is an edit that gets past the error, and stops at another.
type lead struct {
	edit
	outcome
	hint  string
	guess bool // nothing that its pattern found is from another language
}

// pursue returns the hint of the lead that gets furthest and makes sense. Almost anything can be
// made to parse, so the error that is left must be another mistake: one that is clear of the edit,
// or has a hint of its own. After a guess, or right after the edit, only a repair counts as that.
func (m *Mistake) pursue() string {
	leads := slices.SortedStableFunc(slices.Values(m.leads), func(a, b lead) int { return cmp.Or(b.read-a.read, b.at-a.at) })
	m.leads = nil
	for _, l := range leads {
		line := m.token(l.at).Line()
		// A type that is declared elsewhere may itself have raised the next error, on whatever line.
		retyped := strings.HasPrefix(m.Message, "Type error") && l.to < m.caret && l.read == m.original.read
		elsewhere := !retyped && line != m.token(l.to-1).Line() && line != m.token(m.original.at).Line()
		forward := l.missing > 0 && l.from == l.to && strings.HasPrefix(l.message, "Unbound function") // it may be declared further on
		if l.message == "" || elsewhere || forward || !l.guess && !l.syntax() && l.at > l.to {
			return l.hint
		}
		if next := m.study(scan.Text(m.text[:m.starts[l.from]] + " " + l.with + " " + m.text[m.starts[l.to]:])); next != nil {
			next.guessed, next.ended = l.guess || l.at == l.to, m.ended
			next.original = next.try(edit{})
			if next.Message, next.caret = next.original.message, next.original.caret; !m.spent() && next.hint() != "" {
				return l.hint
			}
		}
	}
	return ""
}
