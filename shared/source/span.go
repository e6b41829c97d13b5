// Package source reads a program's text a line at a time, remembers where each
// piece of it came from, and reports errors with a caret.
package source

import (
	"fmt"
	"unicode/utf8"
)

// A Line is one line of input, without its line end. Only spans refer to it,
// so a line that no error can point to any more is freed.
type Line struct {
	Text   string
	number int
	file   *string
}

// Span returns the bytes of the line from start up to end.
func (l *Line) Span(start, end int) Span { return Span{l, int32(start), int32(end)} }

// A Span is a piece of a line, such as a name: its text and its position.
// The zero Span is nowhere.
type Span struct {
	line       *Line
	start, end int32
}

// Text returns the text that the span covers.
func (s Span) Text() string {
	if s.line == nil {
		return ""
	}
	return s.line.Text[s.start:s.end]
}

// String returns the text as a message should show it: escaped, and clipped if it is huge.
func (s Span) String() string {
	const most = 200
	text := s.Text()
	if kept := firstRunes(text, most); len(kept) < len(text) {
		text = kept + "..."
	}
	return Escape(text)
}

// End returns the empty span just after s.
func (s Span) End() Span { return Span{s.line, s.end, s.end} }

// Position returns "LINE:COLUMN". Both count from 1, and columns count characters.
func (s Span) Position() string {
	if s.line == nil {
		return "?"
	}
	return fmt.Sprintf("%d:%d", s.line.number, utf8.RuneCountInString(s.line.Text[:s.start])+1)
}
