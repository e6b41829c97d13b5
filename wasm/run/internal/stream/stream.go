// Package stream is the standard input, output and error of a running module.
package stream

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

// An Output is descriptors 1 and 2, for all the attempts at one run. They share
// a buffer, which keeps them in order. Polls flush it, or else a timer does.
type Output struct {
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

// NewOutput discards what is written to a nil stream.
func NewOutput(stdout, stderr io.Writer) *Output {
	return &Output{files: [3]io.Writer{1: cmp.Or(stdout, io.Discard), 2: cmp.Or(stderr, io.Discard)}}
}

// Start begins an attempt. If it is timed, it need not call Flush.
func (o *Output) Start(timed bool) { o.repeats, o.timed = o.written, timed }

// Finish is Flush, and stops the timer.
func (o *Output) Finish() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.timer != nil {
		o.timer.Stop()
		o.timer = nil
	}
	return o.send()
}

// Write never splits p, so lines stay whole. It leaves out what an earlier attempt has written.
func (o *Output) Write(fd int, p []byte) error {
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
		o.timer = time.AfterFunc(burstTime, func() { o.Finish() })
		o.send()
	}
	return o.failed
}

// Flush writes what is waiting. Like Write, it returns the first failure so far.
func (o *Output) Flush() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.send()
}

func (o *Output) send() error {
	if len(o.buffer) > 0 && o.failed == nil {
		_, o.failed = o.files[o.fd].Write(o.buffer)
	}
	o.buffer = o.buffer[:0]
	return o.failed
}

// An Input is descriptor 0.
type Input struct {
	From *bufio.Reader // or nil
	seen [][]byte      // all that was read, in pieces, unless that is over mostSeen
	read int64
}

const (
	mostSeen  = 64 << 20
	pieceSize = 64 << 10
)

// MayWait reports whether the next Read might block.
func (in *Input) MayWait() bool { return in.From != nil && in.From.Buffered() == 0 }

// Read fills p with what is ready of the next line. It gives 0 bytes only at the end of the input.
func (in *Input) Read(p []byte) (int, error) {
	if in.From == nil {
		return 0, nil
	}
	if _, err := in.From.Peek(1); err == io.EOF {
		return 0, nil
	} else if err != nil {
		return 0, err
	}
	ready, _ := in.From.Peek(min(len(p), in.From.Buffered()))
	if end := bytes.IndexByte(ready, '\n'); end >= 0 {
		ready = ready[:end+1]
	}
	in.keep(ready)
	return in.From.Discard(copy(p, ready))
}

func (in *Input) keep(p []byte) {
	last := len(in.seen) - 1
	switch in.read += int64(len(p)); {
	case in.read > mostSeen:
		in.seen = nil
	case last < 0 || len(in.seen[last])+len(p) > pieceSize:
		in.seen = append(in.seen, append(make([]byte, 0, pieceSize), p...))
	default:
		in.seen[last] = append(in.seen[last], p...)
	}
}

// Replay returns what was read, if all of it was kept.
func (in *Input) Replay() (*bufio.Reader, bool) {
	return bufio.NewReader(bytes.NewReader(bytes.Join(in.seen, nil))), in.read <= mostSeen
}
