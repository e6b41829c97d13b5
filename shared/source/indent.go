package source

import "strings"

// Before returns the text of the span's line up to the span.
func (s Span) Before() string {
	if s = s.typed(); s.line == nil {
		return ""
	}
	return s.line.Text[:s.start]
}

// IndentedAtMost reports whether the line of s is indented no deeper than that of t, however
// wide a tab is. If one line has a tab where the other has a space, it is false both ways.
func (s Span) IndentedAtMost(t Span) bool {
	line := s.Before()
	blanks := len(line) - len(strings.TrimLeft(line, " \t\u00a0\u2007\u202f"))
	return strings.HasPrefix(t.Before(), line[:blanks])
}
