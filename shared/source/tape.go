package source

import (
	"bytes"
	"io"
)

// A tape keeps lines in about as many bytes as they have. A Line for each would
// take 40 more, and one growing slice would be copied again and again.
type tape struct{ blocks [][]byte }

func (t *tape) add(line string) {
	last := len(t.blocks) - 1
	if last < 0 || len(t.blocks[last])+len(line) >= cap(t.blocks[last]) {
		last++
		size := 256 << min(last, 8) // most programs are short
		t.blocks = append(t.blocks, make([]byte, 0, max(size, len(line)+1)))
	}
	t.blocks[last] = append(append(t.blocks[last], line...), '\n')
}

func (t *tape) lines() Lines {
	blocks, rest := t.blocks, []byte(nil)
	return func() (string, error) {
		if len(rest) == 0 {
			if len(blocks) == 0 {
				return "", io.EOF
			}
			rest, blocks = blocks[0], blocks[1:]
		}
		var line []byte
		line, rest, _ = bytes.Cut(rest, []byte("\n"))
		return string(line), nil
	}
}
