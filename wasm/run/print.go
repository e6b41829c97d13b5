package run

import (
	"bufio"
	"io"
	"slices"
	"strconv"

	"example.com/vareffect/wasm"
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

// mayFlood reports whether m prints in a loop, or in a function that it calls. Then lines have to wait
// in the buffer, and polls have to flush it. Otherwise each can be written at once, and the code runs faster.
func mayFlood(m *wasm.Module) bool {
	if m.Imports() == 0 {
		return false
	}
	roles := rolesOf(m)
	for i := m.Imports(); i < m.Len(); i++ {
		var open []wasm.Op
		for instr := range m.Func(i).Body.Instrs() {
			switch op := instr.Op; {
			case op == wasm.OpBlock, op == wasm.OpLoop, op == wasm.OpIf:
				open = append(open, op)
			case op == wasm.OpEnd && len(open) > 0:
				open = open[:len(open)-1]
			case op == wasm.OpCall && wasm.FuncIndex(instr.Arg) < m.Imports() && (roles[i].called || slices.Contains(open, wasm.OpLoop)):
				return true
			}
		}
	}
	return false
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
