package wasm

import (
	"fmt"
	"strconv"
	"strings"
)

// maxIndent keeps the text of deeply nested blocks linear in size.
const maxIndent = 40

// Text returns the module in the WebAssembly text format, one instruction a line.
// It panics if an instruction names a local or a function that does not exist.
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
		m.writeBody(&w, i, f.Body, locals)
		w.WriteString("  )\n")
	}
	w.WriteString(")\n")
	return w.String()
}

func (m *Module) writeBody(w *strings.Builder, i FuncIndex, body Body, locals []string) {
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
			m.mustExist(i, instr, "parameters and locals", len(locals))
			w.WriteString(" " + locals[instr.Arg])
		case OpCall:
			m.mustExist(i, instr, "functions", len(m.funcs))
			w.WriteString(" " + m.ID(FuncIndex(instr.Arg)))
		case opIf, opElse, opLoop:
			depth++
		}
		w.WriteByte('\n')
	}
}

// mustExist checks the index in an instruction of function i, so that the
// mistake of whoever built the code does not look like one of this package.
func (m *Module) mustExist(i FuncIndex, instr Instr, what string, count int) {
	if instr.Arg < 0 || int(instr.Arg) >= count {
		panic(fmt.Sprintf("wasm: function %d (%q) has %q, but indexes count from 0 and the number of %s is %d", i, m.Name(i), instr, what, count))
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
