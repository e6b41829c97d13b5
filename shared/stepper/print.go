package stepper

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
)

// Where the columns start. A long entry pushes the next one aside.
const (
	instructionColumn = 6
	stackColumn       = 28
	localsColumn      = 42
)

// A line is kept short: it shows this many values of the stack and of the locals, and this many levels of calls.
const mostValues, mostIndent = 12, 12

// Print runs a program, and writes a line for each step to the host's Out, followed by what the
// program printed in that step. The error is a [*Crash], a [step.Exit], [ErrStopped] or a stream's.
func (r Run) Print() (result int32, err error) {
	p := &printer{out: r.Host.Out, errs: r.Host.Err}
	r.Host.Out, r.Host.Err = &p.printed, &p.complained
	w := &walk{Run: r}
	w.advance = w.instruction
	p.line = append(p.line, "step  instruction           stack         locals\n"...)
	err = w.start()
	for {
		if failed := p.flush(); failed != nil {
			return 0, failed
		}
		if err != nil {
			return 0, err
		}
		if w.top() == nil {
			return w.machine.Result, nil
		}
		var mv move
		if mv, err = w.next(); mv.call != nil && !mv.finishes() {
			p.step(w, mv, err == nil)
		}
	}
}

// A printer holds back what the program writes until the line for that step is out.
type printer struct {
	out, errs           io.Writer
	line                []byte
	printed, complained bytes.Buffer
	midLine             bool // the program's output has not ended its line
}

func (p *printer) flush() error {
	if p.midLine && len(p.line) > 0 {
		p.line, p.midLine = append([]byte{'\n'}, p.line...), false
	}
	if printed := p.printed.Bytes(); len(printed) > 0 {
		p.line, p.midLine = append(p.line, printed...), printed[len(printed)-1] != '\n'
		p.printed.Reset()
	}
	_, err := p.out.Write(p.line)
	if p.line = p.line[:0]; err == nil {
		_, err = p.complained.WriteTo(p.errs)
	}
	return err
}

// step makes the line for a move. What follows the instruction belongs to the call that runs next.
func (p *printer) step(w *walk, mv move, succeeded bool) {
	number := strconv.Itoa(w.steps)
	p.tab(instructionColumn-2-len(number), 0)
	p.add(number)
	p.tab(instructionColumn+2*min(mv.depth-1, mostIndent), 2)
	if mv.depth-1 > mostIndent {
		p.line = fmt.Appendf(p.line, "(%d deep) ", mv.depth-1)
	}
	p.add(strings.TrimLeft(mv.rows[mv.at].text, " "))
	if c := w.top(); c != nil && succeeded {
		p.stack(c.Stack)
		touched := 0
		if instr := mv.rows[mv.at].instr; wasm.OpLocalGet <= instr.Op && instr.Op <= wasm.OpLocalTee {
			touched = int(instr.Arg)
		}
		p.locals(c, touched)
	}
	if meant, found, ok := mv.overwritten(); ok {
		p.line = fmt.Appendf(p.line, "  ;; meant for %s, which %s has overwritten", meant, found)
	}
	p.add("\n")
}

func (p *printer) stack(values []int32) {
	p.tab(stackColumn, 2)
	p.add("[")
	if len(values) > mostValues {
		p.add("... ")
		values = values[len(values)-mostValues:]
	}
	for i, value := range values {
		if i > 0 {
			p.add(" ")
		}
		p.line = strconv.AppendInt(p.line, int64(value), 10)
	}
	p.add("]")
}

// locals shows the first few, or else those that lead up to the one that was touched.
func (p *printer) locals(c *call, touched int) {
	from := max(0, touched+1-mostValues)
	to := min(len(c.Locals), from+mostValues)
	if from > 0 {
		p.tab(localsColumn, 2)
		p.add("...")
	}
	for i := from; i < to; i++ {
		p.tab(localsColumn, 2)
		p.add(c.locals[i], "=")
		p.line = strconv.AppendInt(p.line, int64(c.Locals[i]), 10)
		if holder := c.holders[i]; i >= c.params && holder != (source.Span{}) {
			p.add(" (", holder.String(), ")")
		}
	}
	if to < len(c.Locals) {
		p.add("  ...")
	}
}

func (p *printer) add(texts ...string) {
	for _, text := range texts {
		p.line = append(p.line, text...)
	}
}

// tab adds spaces up to a column, and at least gap of them.
func (p *printer) tab(column, gap int) {
	for range max(column-len(p.line), gap) {
		p.line = append(p.line, ' ')
	}
}
