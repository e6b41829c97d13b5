// Package source reads a program's text a line at a time, remembers where each
// piece of it came from, and reports errors with a caret.
package source

import (
	"cmp"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A Line is one line of input, without its line end. Only spans refer to it,
// so a line that no error can point to any more is freed.
type Line struct {
	Text   string
	number int
	from   *origin
}

// An origin is the file that a line is in, or else the span that it respells.
type origin struct {
	file  string
	typed Span
	// The last place whose column was counted. Counting on from there keeps the columns of a long line linear.
	counted       *Line
	bytes, column int32
}

// Span returns the bytes of the line from start up to end.
func (l *Line) Span(start, end int) Span { return Span{l, int32(start), int32(end)} }

// A Span is a piece of a line, such as a name: its text and its position.
// The zero Span is nowhere.
type Span struct {
	line       *Line
	start, end int32
}

// Text returns the text that the span covers. That of a name is in NFC: see [Span.Composed].
func (s Span) Text() string {
	if s.line == nil {
		return ""
	}
	return s.line.Text[s.start:s.end]
}

// Composed returns a span whose Text is in Unicode's NFC, so that names that
// differ only in how their accents are encoded are equal. In all else it is s.
func (s Span) Composed() Span {
	text := norm.NFC.String(s.Text())
	if text == s.Text() {
		return s
	}
	return s.Respelled(text)
}

// Respelled returns a span that stands where s does, and has another Text. A compiler can so make up a name.
func (s Span) Respelled(text string) Span {
	// A line of its own leaves Text, which every lookup calls, with nothing to check.
	return (&Line{Text: text, from: &origin{typed: s.typed()}}).Span(0, len(text))
}

// typed undoes Respelled.
func (s Span) typed() Span {
	if s.line != nil && s.line.from != nil && s.line.from.typed.line != nil {
		return s.line.from.typed
	}
	return s
}

// String returns the text as a message should show it: as typed, escaped, and clipped if it is huge.
func (s Span) String() string {
	const most = 200
	text := s.Text()
	if typed := s.typed(); typed != s && norm.NFC.String(typed.Text()) == text { // not a name that was made up
		text = typed.Text()
	}
	if kept := firstRunes(text, most); len(kept) < len(text) {
		text = kept + "..."
	}
	return Escape(text)
}

// Part returns the bytes of s from start up to end, such as one escape in a string.
func (s Span) Part(start, end int) Span { return s.line.Span(int(s.start)+start, int(s.start)+end) }

// End returns the empty span just after s.
func (s Span) End() Span {
	s = s.typed()
	return Span{s.line, s.end, s.end}
}

// Line returns the number of the span's line, counting from 1, or 0 if it is nowhere.
func (s Span) Line() int {
	if s.line == nil {
		return 0
	}
	return s.typed().line.number
}

// Columns returns the column of the span's first character and the one after
// its last. They count characters from 1, and are 0 if it is nowhere.
func (s Span) Columns() (start, end int) {
	if s = s.typed(); s.line == nil {
		return 0, 0
	}
	start = s.line.column(s.start)
	return start, start + utf8.RuneCountInString(s.Text())
}

func (l *Line) column(at int32) int {
	const short = 1000
	o := l.from
	if at < short || o == nil {
		return utf8.RuneCountInString(l.Text[:at]) + 1
	}
	if o.counted != l {
		o.counted, o.bytes, o.column = l, 0, 1
	}
	from := min(at, o.bytes)
	o.column += int32(utf8.RuneCountInString(l.Text[from:at]) - utf8.RuneCountInString(l.Text[from:o.bytes]))
	o.bytes = at
	return int(o.column)
}

// Compare orders two spans of one input by where they start, as [cmp.Compare] does.
func (s Span) Compare(t Span) int {
	return cmp.Or(cmp.Compare(s.Line(), t.Line()), cmp.Compare(s.typed().start, t.typed().start))
}

// Position returns "LINE:COLUMN". Both count from 1, and columns count characters.
func (s Span) Position() string {
	if s.line == nil {
		return "?"
	}
	column, _ := s.Columns()
	return fmt.Sprintf("%d:%d", s.Line(), column)
}
