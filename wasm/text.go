package wasm

import (
	"fmt"
	"strconv"
	"strings"
)

// maxIndent keeps the text of deeply nested blocks linear in size.
const maxIndent = 40

// Text returns the module in the WebAssembly text format, one instruction a line.
func (m *Module) Text() string {
	var w strings.Builder
	w.WriteString("(module\n")
	for i := range m.Len() {
		f := m.Func(i)
		locals := localIDs(f)
		w.WriteString("  (func")
		if m.Name(i) != "" {
			w.WriteString(" " + m.ID(i))
		}
		for _, e := range m.exports {
			if e.f == i {
				fmt.Fprintf(&w, " (export %s)", quote(e.name))
			}
		}
		for _, id := range locals[:len(f.Params)] {
			fmt.Fprintf(&w, " (param %s i32)", id)
		}
		w.WriteString(" (result i32)\n")
		for _, id := range locals[len(f.Params):] {
			fmt.Fprintf(&w, "    (local %s i32)\n", id)
		}
		m.writeBody(&w, f.Body, locals)
		w.WriteString("  )\n")
	}
	w.WriteString(")\n")
	return w.String()
}

func (m *Module) writeBody(w *strings.Builder, body Body, locals []string) {
	depth := 2
	for instr := range body.Instrs() {
		if instr.Op == opElse || instr.Op == opEnd {
			depth--
		}
		w.WriteString(strings.Repeat(" ", 2*min(depth, maxIndent)))
		w.WriteString(mnemonics[instr.Op])
		switch instr.Op {
		case OpConst:
			w.WriteString(" " + strconv.Itoa(int(instr.Arg)))
		case OpLocalGet, OpLocalSet, OpLocalTee:
			w.WriteString(" " + locals[instr.Arg])
		case OpCall:
			w.WriteString(" " + m.ID(FuncIndex(instr.Arg)))
		case opIf, opElse, opLoop:
			depth++
		}
		w.WriteByte('\n')
	}
}

// quote writes a string as the text format does, whose escapes are not Go's.
func quote(s string) string {
	quoted := []byte{'"'}
	for _, c := range []byte(s) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			quoted = fmt.Appendf(quoted, `\%02x`, c)
		} else {
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '"'))
}
