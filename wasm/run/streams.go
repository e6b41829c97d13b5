package run

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"sync"
	"time"
)

const (
	burstSize = 32 << 10
	burstTime = 20 * time.Millisecond
)

// An output is descriptors 1 and 2, for all the attempts at one run. They share
// a buffer, which keeps them in order. Polls flush it, or else a timer does.
type output struct {
	files [3]io.Writer

	mu      sync.Mutex // shared with the timer
	fd      int        // that the buffer is for
	buffer  []byte
	failed  error
	written int64 // bytes
	repeats int64 // how many of those this attempt has yet to pass
	timed   bool
	timer   *time.Timer // during a burst
}

func newOutput(stdout, stderr io.Writer) *output {
	return &output{files: [3]io.Writer{1: cmp.Or(stdout, io.Discard), 2: cmp.Or(stderr, io.Discard)}}
}

// start begins an attempt, and finish ends it.
func (o *output) start(timed bool) { o.repeats, o.timed = o.written, timed }

func (o *output) finish() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.timer != nil {
		o.timer.Stop()
		o.timer = nil
	}
	return o.send()
}

// write never splits p, so lines stay whole.
func (o *output) write(fd int, p []byte) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.repeats > 0 {
		o.repeats -= int64(len(p))
		return nil
	}
	if fd != o.fd || len(o.buffer)+len(p) > burstSize {
		o.send()
	}
	o.fd, o.buffer, o.written = fd, append(o.buffer, p...), o.written+int64(len(p))
	if o.timed && o.timer == nil { // the first of a burst goes at once
		o.timer = time.AfterFunc(burstTime, func() { o.finish() })
		o.send()
	}
	return o.failed
}

func (o *output) flush() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.send()
}

func (o *output) send() error {
	if len(o.buffer) > 0 && o.failed == nil {
		_, o.failed = o.files[o.fd].Write(o.buffer)
	}
	o.buffer = o.buffer[:0]
	return o.failed
}

// An input is descriptor 0.
type input struct {
	from *bufio.Reader
	seen bytes.Buffer // all that was read, until that is over mostSeen
}

const mostSeen = 1 << 20

func (in *input) mayWait() bool { return in.from != nil && in.from.Buffered() == 0 }

// read fills p with what is ready of the next line. It gives 0 bytes only at the end of the input.
func (in *input) read(p []byte) (int, error) {
	if in.from == nil {
		return 0, nil
	}
	if _, err := in.from.Peek(1); err == io.EOF {
		return 0, nil
	} else if err != nil {
		return 0, err
	}
	ready, _ := in.from.Peek(min(len(p), in.from.Buffered()))
	if end := bytes.IndexByte(ready, '\n'); end >= 0 {
		ready = ready[:end+1]
	}
	if in.seen.Len() <= mostSeen {
		in.seen.Write(ready)
	}
	return in.from.Discard(copy(p, ready))
}

// replay returns what was read, if all of it was kept.
func (in *input) replay() (*bufio.Reader, bool) {
	return bufio.NewReader(&in.seen), in.seen.Len() <= mostSeen
}
