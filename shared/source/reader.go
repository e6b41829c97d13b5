package source

import (
	"fmt"
	"io"
	"strings"
)

// MaxSize is the most bytes that one program may have, as UTF-8.
const MaxSize = 16 << 20

// Lines returns the next line of some input each time it is called, with its
// "\n" if it has one, and io.EOF after the last.
type Lines func() (string, error)

// slice leaves out the first from lines, and those after the first to.
func (next Lines) slice(from, to int) Lines {
	read := 0
	return func() (string, error) {
		for read < to {
			read++
			if line, err := next(); err != nil || read > from {
				return line, err
			}
		}
		return "", io.EOF
	}
}

// A Reader numbers the lines of an input as they are asked for.
type Reader struct {
	// Echo, if set, is shown each line at the moment it is read.
	Echo io.Writer
	// Again, if set, gives the input once more from its first line, which spares Record a copy.
	Again func() Lines

	origin origin
	lines  Lines
	number int
	size   int
	ended  bool
	tape   *tape // nil unless recording
}

// NewReader reads from lines, which errors will call file.
func NewReader(file string, lines Lines) *Reader {
	return &Reader{origin: origin{file: file}, lines: lines}
}

// Next reads one line. It returns nil at the end of the input.
func (r *Reader) Next() *Line {
	if r.ended {
		return nil
	}
	text, err := r.lines()
	if err == io.EOF {
		r.ended = true
		if r.Echo != nil {
			fmt.Fprintln(r.Echo, "[end of input]")
		}
		return nil
	}
	if err != nil {
		Abort(err)
	}
	r.number++
	line := &Line{strings.TrimSuffix(text, "\n"), r.number, &r.origin}
	if i := strings.IndexByte(text, 0); i >= 0 {
		Fail(line.Span(i, i), "Not a text file: a NUL byte means binary data, UTF-32, or UTF-16 without a byte-order mark")
	}
	if r.size += len(text); r.size > MaxSize {
		at := max(0, len(text)-(r.size-MaxSize))
		Fail(line.Span(at, at), "Program too long: the limit is 16 MiB")
	}
	if r.tape != nil {
		r.tape.add(line.Text)
	}
	if r.Echo != nil {
		fmt.Fprintln(r.Echo, strings.TrimSuffix(fmt.Sprintf("[%d] %s", r.number, Escape(line.Text)), " "))
	}
	return line
}

// Restart begins a new program, of which unread bytes are on the current line.
func (r *Reader) Restart(unread int) { r.size, r.tape = unread, nil }

// Record notes the lines that are read from now on. Until Restart, each call
// of replay returns a reader of those alone, under the same numbers.
func (r *Reader) Record() (replay func() *Reader) {
	number := r.number
	lines := func() Lines { return r.Again().slice(number, r.number) }
	if r.Again == nil {
		r.tape = new(tape)
		lines = r.tape.lines
	}
	return func() *Reader { return &Reader{origin: r.origin, lines: lines(), number: number} }
}

// Ended reports whether Next has reached the end of the input.
func (r *Reader) Ended() bool { return r.ended }
