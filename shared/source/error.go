package source

import (
	"errors"
	"fmt"
	"strings"
)

// An Error is a mistake at some place in a program.
type Error struct {
	At      Span
	Message string
}

// Error returns "FILE:LINE:COLUMN: message", then the line and a caret.
func (e *Error) Error() string {
	at := e.At.typed()
	line := at.line
	if line == nil {
		return e.Message
	}
	head := fmt.Sprintf("%s:%s: %s", Escape(line.from.file), at.Position(), e.Message)
	if strings.Contains(line.Text, "\x00") {
		return head // quoting a binary file helps nobody
	}
	return head + "\n" + quote(line.Text, int(at.start))
}

type hinted struct {
	error
	hint string
}

func (h hinted) Error() string { return h.error.Error() + "\nhint: " + h.hint }

func (h hinted) Unwrap() error { return h.error }

// WithHint returns err with one more line, which starts "hint:". [errors.As] still finds err.
func WithHint(err *Error, hint string) error { return hinted{err, Escape(hint)} }

// Hint returns the hint that err was given by WithHint, or "".
func Hint(err error) string {
	h, _ := errors.AsType[hinted](err)
	return h.hint
}

// A bailout carries an error from Abort to Catch, as in go/parser. It lets
// the operations of a language keep the paper's signatures.
type bailout struct{ err error }

// Fail abandons the program with an [Error]. It does not return.
func Fail(at Span, format string, args ...any) {
	Abort(&Error{at, fmt.Sprintf(format, args...)})
}

// Abort abandons the program with err. It does not return.
func Abort(err error) { panic(bailout{err}) }

// Catch calls f and returns the error, if any, that f gave to Fail or Abort.
// Any other panic is a bug, and passes through.
func Catch(f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case bailout:
			err = r.err
		default:
			panic(r)
		}
	}()
	f()
	return nil
}
