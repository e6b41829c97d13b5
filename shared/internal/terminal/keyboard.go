package terminal

import (
	"bytes"
	"context"
	"io"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"
)

const (
	ctrlC      = 3
	escape     = 27
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
	// pasteGap is the silence that ends a paste on a terminal that does not mark them.
	pasteGap = 50 * time.Millisecond
)

// A keyboard reads the terminal all the time, to see Ctrl-C during a run, and
// hands the editor one key or one run of text at a time, so that nothing
// beyond the current line is hidden in the editor's buffer.
type keyboard struct {
	arrived chan struct{}

	mu      sync.Mutex
	queue   []byte
	ended   bool
	cancel  context.CancelFunc
	pasting bool // between the terminal's own paste marks
	afterCR bool
	ready   []byte // translated for the editor
}

func newKeyboard(in io.Reader) *keyboard {
	k := &keyboard{arrived: make(chan struct{}, 1), cancel: func() {}}
	go k.listen(in)
	return k
}

func (k *keyboard) listen(in io.Reader) {
	buffer := make([]byte, 4096)
	for ended := false; !ended; {
		n, err := in.Read(buffer)
		ended = err != nil
		k.mu.Lock()
		k.queue, k.ended = append(k.queue, buffer[:n]...), ended
		if bytes.IndexByte(buffer[:n], ctrlC) >= 0 {
			k.cancel()
		}
		k.mu.Unlock()
		select {
		case k.arrived <- struct{}{}:
		default:
		}
	}
}

// wait waits, with mu held, for more input. It reports false if timeout comes first.
func (k *keyboard) wait(timeout <-chan time.Time) bool {
	k.mu.Unlock()
	defer k.mu.Lock()
	select {
	case <-k.arrived:
		return true
	case <-timeout:
		return false
	}
}

func (k *keyboard) context() context.Context {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.cancel()
	ctx, cancel := context.WithCancel(context.Background())
	if k.cancel = cancel; bytes.IndexByte(k.queue, ctrlC) >= 0 {
		cancel()
	}
	return ctx
}

// Read gives the editor its input. At Ctrl-C it fails, and leaves that key queued.
func (k *keyboard) Read(p []byte) (int, error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	for len(k.ready) == 0 {
		switch {
		case len(k.queue) > 0 && k.queue[0] == ctrlC:
			return 0, context.Canceled
		case k.translate():
		case k.ended:
			return 0, io.EOF
		default:
			k.wait(nil)
		}
	}
	n := copy(p, k.ready)
	k.ready = k.ready[n:]
	return n, nil
}

// translate moves one key or one run of text from the queue to ready.
// It reports false if the queue does not hold a whole one.
func (k *keyboard) translate() bool {
	if text := k.takeText(); len(text) > 0 {
		// x/term drops what is typed past 4,096 characters, but not what is pasted.
		k.ready, k.afterCR = []byte(pasteStart+string(text)+pasteEnd), false
		return true
	}
	key := string(k.queue[:keyLength(k.queue)])
	switch {
	case key == "":
		return false
	case key == pasteStart, key == pasteEnd:
		k.pasting = key == pasteStart
	case key == "\n" && k.afterCR, key == "\x1b":
	case key[0] == escape && (k.pasting || key[1] != '['):
		// Not an editing key, and x/term would swallow text in search of its end.
	default:
		k.ready = []byte(key)
	}
	k.queue, k.afterCR = k.queue[len(key):], key == "\r"
	return true
}

// takeText takes what belongs in the line. Whatever x/term would drop, or
// print raw, is replaced by something visible.
func (k *keyboard) takeText() (text []rune) {
	for utf8.FullRune(k.queue) {
		r, size := utf8.DecodeRune(k.queue)
		switch {
		case r == '\t':
			r = ' '
		case r == '\r', r == '\n', r == escape, r == ctrlC, r <= unicode.MaxASCII && unicode.IsControl(r) && !k.pasting:
			return text
		case r == utf8.RuneError, unicode.IsControl(r):
			r = '?'
		}
		text, k.queue = append(text, r), k.queue[size:]
	}
	return text
}

// keyLength measures the control key or escape sequence that b starts with: 0 if it is unfinished.
func keyLength(b []byte) int {
	switch {
	case !utf8.FullRune(b), b[0] == escape && len(b) == 1:
		return 0
	case b[0] != escape, b[1] != '[' && b[1] != 'O':
		return 1
	}
	for i := 2; i < len(b); i++ {
		switch c := b[i]; {
		case 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z', c == '~':
			return i + 1
		case c != ';' && (c < '0' || c > '9'), i > 16:
			return 1 // no sequence that we know: a lone Escape
		}
	}
	return 0
}

func (k *keyboard) discardThroughInterrupt() {
	k.mu.Lock()
	defer k.mu.Unlock()
	if i := bytes.IndexByte(k.queue, ctrlC); i >= 0 {
		k.queue = k.queue[i+1:]
	}
	k.ready, k.pasting = nil, false
}

func (k *keyboard) discardPaste() {
	k.mu.Lock()
	defer k.mu.Unlock()
	if !k.pasting {
		for len(k.queue) > 0 {
			k.queue = nil
			for gap := time.After(pasteGap); len(k.queue) == 0 && k.wait(gap); {
			}
		}
		return
	}
	for k.pasting = false; !k.ended && bytes.IndexByte(k.queue, ctrlC) < 0; k.wait(nil) {
		if _, after, found := bytes.Cut(k.queue, []byte(pasteEnd)); found {
			k.queue = after
			return
		}
		k.queue = k.queue[max(0, len(k.queue)-len(pasteEnd)):] // the mark may be split
	}
}
