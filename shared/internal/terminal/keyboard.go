package terminal

import (
	"bufio"
	"context"
	"io"
	"slices"
	"sync"
	"time"
)

// pasteGap is the silence that ends a paste on a terminal that does not mark them.
const pasteGap = 50 * time.Millisecond

// A keyboard reads the terminal all the time, to see Ctrl-C and Ctrl-Z during
// a run, and keeps the other keys until a line is wanted.
type keyboard struct {
	arrived chan struct{}

	mu      sync.Mutex
	queue   []key
	ended   bool
	cancel  context.CancelFunc
	pasting bool // the head of the queue is inside a marked paste
}

func newKeyboard() *keyboard {
	return &keyboard{arrived: make(chan struct{}, 1), cancel: func() {}}
}

func (k *keyboard) listen(in io.Reader, onSuspend func()) {
	d := decoder{in: bufio.NewReader(in)}
	for ended := false; !ended; {
		key, err := d.next()
		ended = err != nil
		if key == suspend {
			onSuspend()
		}
		k.mu.Lock()
		k.ended = ended
		if key != ignored && key != suspend {
			k.queue = append(k.queue, key)
		}
		if key == interrupt {
			k.cancel()
		}
		k.mu.Unlock()
		select {
		case k.arrived <- struct{}{}:
		default:
		}
	}
}

// wait waits, with mu held, until there is a key. It reports false if timeout
// or the end of the input comes first.
func (k *keyboard) wait(timeout <-chan time.Time) bool {
	for late := false; len(k.queue) == 0 && !k.ended && !late; k.mu.Lock() {
		k.mu.Unlock()
		select {
		case <-k.arrived:
		case <-timeout:
			late = true
		}
	}
	return len(k.queue) > 0
}

func (k *keyboard) context() context.Context {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.cancel()
	ctx, cancel := context.WithCancel(context.Background())
	if k.cancel = cancel; slices.Contains(k.queue, interrupt) {
		cancel()
	}
	return ctx
}

// next takes one command, or all the text before one. It leaves Ctrl-C queued.
func (k *keyboard) next() (text []rune, command key, err error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if !k.wait(nil) {
		return nil, ignored, io.EOF
	}
	for ; len(k.queue) > 0 && k.queue[0] >= 0; k.queue = k.queue[1:] {
		text = append(text, rune(k.queue[0]))
	}
	if text != nil {
		return text, ignored, nil
	}
	switch command = k.queue[0]; command {
	case interrupt:
		return nil, ignored, context.Canceled
	case pasteStart, pasteEnd:
		k.pasting = command == pasteStart
	}
	k.queue = k.queue[1:]
	return nil, command, nil
}

func (k *keyboard) discardThroughInterrupt() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.queue, k.pasting = k.queue[slices.Index(k.queue, interrupt)+1:], false
}

func (k *keyboard) discardPaste() {
	k.mu.Lock()
	defer k.mu.Unlock()
	if !k.pasting {
		for more := len(k.queue) > 0; more; more = k.wait(time.After(pasteGap)) {
			k.queue = nil
		}
		return
	}
	for ; k.pasting && k.wait(nil) && k.queue[0] != interrupt; k.queue = k.queue[1:] {
		k.pasting = k.queue[0] != pasteEnd
	}
}
