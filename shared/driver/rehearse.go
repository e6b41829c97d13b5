package driver

import (
	"context"
	"io"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// Rehearsal returns a Session for finding out whether a step would accept some other
// text. It prints nothing and runs nothing: Emit and Poll abandon the program with [context.Canceled].
func (s *Session) Rehearsal(text *scan.Scanner) *Session {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return &Session{Scanner: text, Out: io.Discard, Show: s.Show, options: s.options, ctx: ctx}
}

// Warn keeps a warning for Emit to print. A program that is refused gets its error alone.
func (s *Session) Warn(at source.Span, message string) {
	const most = 10
	if len(s.warnings) < most {
		s.warnings = append(s.warnings, &source.Error{At: at, Message: "warning: " + message})
	}
}
