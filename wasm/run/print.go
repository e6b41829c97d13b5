package run

import (
	"bufio"
	"io"
	"strconv"
)

// A printer is env.print for all the attempts at one run.
type printer struct {
	buffer  *bufio.Writer
	out     io.Writer
	printed int64 // lines
	repeats int64 // how many of those this attempt has yet to pass
}

func newPrinter(out io.Writer) *printer {
	if out == nil {
		out = io.Discard
	}
	return &printer{out: out}
}

func (p *printer) restart() { p.repeats = p.printed }

func (p *printer) print(n int32) error {
	if p.repeats > 0 {
		p.repeats--
		return nil
	}
	if p.printed++; p.buffer == nil {
		p.buffer = bufio.NewWriterSize(p.out, 32<<10)
	}
	const longest = len("-2147483648\n")
	if p.buffer.Available() < longest {
		p.buffer.Flush() // whole lines only; the Write below reports a failure
	}
	_, err := p.buffer.Write(append(strconv.AppendInt(p.buffer.AvailableBuffer(), int64(n), 10), '\n'))
	return err
}

func (p *printer) flush() error {
	if p.buffer == nil {
		return nil
	}
	return p.buffer.Flush()
}
