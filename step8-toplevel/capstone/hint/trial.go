package hint

import (
	"errors"
	"regexp"
	"sort"
	"strings"
	"time"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// What all the trials for one error may take. The clock is for programs
// that are slow for their size, such as one nested 10,000 deep.
const (
	mostTokens = 500_000
	mostBytes  = 4 << 20
	mostTime   = 3 * time.Second
)

// hole stands for the lines that have not been read. No program binds it, so the
// checker, which goes from left to right, finds every error before it and then stops.
const hole = "unread'"

// trials compiles edits of one program.
type trials struct {
	text     string // the tokens, on one line
	starts   []int  // where each is in text, and then their end
	ended    bool   // no more lines will come
	original outcome
	rehearse func(*scan.Scanner)
	budget   int
	deadline time.Time
}

// An edit replaces the tokens from one up to another.
type edit struct {
	from, to int
	with     string
}

// An outcome is how far the compiler got. Its places count the tokens before the edit was made.
type outcome struct {
	message string // "" if there is no error in the lines read
	at      int    // the token that is wrong
	read    int    // the last that the parser looked at
	missing int    // how many tokens it took to finish the program
}

// inEdit is the place of what an edit wrote.
const inEdit = -1

func (o outcome) syntax() bool {
	return strings.HasPrefix(o.message, "Expected ") || strings.HasPrefix(o.message, `Unclosed "`)
}

// newTrials allows none unless the tokens, as they are, give the message again.
func newTrials(tokens []scan.Token, ended bool, message string, rehearse func(*scan.Scanner)) *trials {
	t := &trials{ended: true, rehearse: rehearse, budget: mostBytes, deadline: time.Now().Add(mostTime)}
	var text strings.Builder
	for i, token := range tokens {
		if i > 0 && !touching(tokens[i-1], token) {
			text.WriteByte(' ')
		}
		t.starts = append(t.starts, text.Len())
		text.WriteString(token.Text())
	}
	t.text, t.starts = text.String(), append(t.starts, text.Len())
	t.original = t.compile(edit{}, "")
	if t.original.message != strings.Replace(message, `found ";;"`, "found the end of the input", 1) {
		t.budget = -1
	}
	if t.ended = ended || t.original.read == len(tokens); t.original.read == len(tokens) {
		t.original.missing = t.try(edit{}).missing
	}
	return t
}

// compile gives the stage an edited program, with more text after it.
func (t *trials) compile(e edit, more string) outcome {
	const overhead = 2000 // of starting a compiler, in bytes of program
	if t.budget -= len(t.text) + overhead; t.budget < 0 || time.Now().After(t.deadline) {
		return outcome{message: "not tried", at: inEdit}
	}
	head := t.text[:t.starts[e.from]] + " " + e.with + " "
	program := scan.Text(head + t.text[t.starts[e.to]:] + " " + more + " ")
	token := func(offset int) int {
		if offset >= len(head) {
			offset += t.starts[e.to] - len(head)
		} else if offset >= t.starts[e.from] {
			return inEdit
		}
		return sort.SearchInts(t.starts, offset+1) - 1
	}
	err, failed := errors.AsType[*source.Error](source.Catch(func() { t.rehearse(program) }))
	o := outcome{at: len(t.starts) - 1, read: token(len(program.Here().Before()) - 1)}
	if failed {
		if o.message, o.at = err.Message, token(len(err.At.Before())); o.syntax() {
			o.at = o.read
		}
	}
	return o
}

// wanted finds in a message the token that the parser wanted, or else nothing for an operand.
var wanted = regexp.MustCompile(`(?:"(\S+)"|an expression|a \w+) but found the end of the input$`)

// try compiles an edit. Types and names are checked only once their phrase is
// whole, so it finishes the program, by adding whatever the parser asks for.
func (t *trials) try(e edit) outcome {
	end := len(t.starts) - 1
	o, more := t.compile(e, ""), ""
	if !t.ended && o.message != "" && o.read == end {
		// If the text ends with an operand, that may go on in the next line.
		if longer := t.compile(e, "+ "+hole); !longer.syntax() || wanted.MatchString(longer.message) {
			o, more = longer, "+ "+hole
		}
	}
	for want := wanted.FindStringSubmatch(o.message); want != nil; want = wanted.FindStringSubmatch(o.message) {
		if more += " " + want[1]; want[1] == "" {
			more += hole
		}
		missing := o.missing + 1
		o = t.compile(e, more)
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
		return now.missing == 0 || was.read < now.read || now.missing < was.missing
	case now.syntax():
		return now.at > was.read+1
	case was.syntax():
		// A token put in at random often parses, and then gives its neighbours the wrong type.
		// A name that is unbound further back is no sign of that, and may be declared further on.
		apart := now.at > e.to || now.at < e.from-1 && strings.HasPrefix(now.message, "Unbound")
		return now.read > was.read && (e.from < e.to || apart)
	case strings.HasPrefix(was.message, "Unbound"):
		return now.at > was.at || now.message != was.message
	default:
		// A type that is declared elsewhere may only have raised another error, which is found
		// sooner. But in "a && b", the declaration of a moves the same error on to b.
		moved := now.message == was.message && m.word(e.from) == m.word(was.at)
		return now.at > was.at && (e.from <= was.at && was.at < e.to || now.read > was.read || moved)
	}
}
