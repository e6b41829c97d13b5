package driver

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"example.com/vareffect/shared/source"
)

// An output buffers standard output, and abandons the program when it fails.
type output struct {
	buffer *bufio.Writer
	poll   func()
}

func newOutput(w io.Writer, poll func()) *output {
	return &output{bufio.NewWriterSize(w, 32<<10), poll}
}

func (o *output) Write(p []byte) (int, error) {
	o.poll()
	n, err := o.buffer.Write(p)
	o.check(err)
	return n, nil
}

func (o *output) flush() { o.check(o.buffer.Flush()) }

// writeNow returns its failure, for a caller that a panic must not pass through.
func (o *output) writeNow(p []byte) (n int, err error) {
	err = source.Catch(func() {
		o.Write(p)
		o.flush()
		n = len(p)
	})
	return n, err
}

func (o *output) check(err error) {
	if err != nil {
		source.Abort(cannot("write", "standard output", err))
	}
}

// A writer is a function that serves as an [io.Writer].
type writer func([]byte) (int, error)

func (w writer) Write(p []byte) (int, error) { return w(p) }

// An input flushes the output before each read, which is whenever it might wait.
type input struct {
	io.Reader
	name string
	out  *output
}

func (in *input) Read(p []byte) (int, error) {
	in.out.flush()
	n, err := in.Reader.Read(p)
	if err != nil && err != io.EOF {
		err = cannot("read", in.name, err)
	}
	return n, err
}

// programInput is the input of the programs of a FILE or of -e.
func programInput(stdin io.Reader) *bufio.Reader {
	return bufio.NewReader(reader(func(p []byte) (int, error) {
		if stdin == nil {
			return 0, io.EOF
		}
		n, err := stdin.Read(p)
		if err != nil && err != io.EOF {
			err = cannot("read", "standard input", err)
		}
		return n, err
	}))
}

// A reader is a function that serves as an [io.Reader].
type reader func([]byte) (int, error)

func (r reader) Read(p []byte) (int, error) { return r(p) }

// A lineReader takes a line only when it has used up the last.
type lineReader struct {
	next source.Lines
	rest string
}

// Read returns its failure, as writeNow does.
func (r *lineReader) Read(p []byte) (n int, err error) {
	if r.rest == "" {
		if aborted := source.Catch(func() { r.rest, err = r.next() }); aborted != nil {
			return 0, aborted
		}
	}
	n = copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, err
}

// cannot words a failure with its root cause alone: the wrappers name system
// calls and temporary files.
func cannot(verb, what string, err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return fmt.Errorf("cannot %s %s: %w", verb, what, err)
}
