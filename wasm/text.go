package wasm

import (
	"fmt"
	"strconv"
	"strings"
)

// maxIndent keeps the text of deeply nested blocks linear in size.
const maxIndent = 40

// Text returns the module in the WebAssembly text format, one instruction a line.
// It panics if an instruction names a local, a global, a function or a block that does not exist.
func (m *Module) Text() string {
	var w strings.Builder
	w.WriteString("(module\n")
	for _, params := range m.types {
		fmt.Fprintf(&w, "  (type %s (func%s))\n", typeID(params), signatureText(params, 1))
	}
	for i, from := range m.imports {
		f := FuncIndex(i)
		m.writeName(&w, f)
		fmt.Fprintf(&w, " (import %s %s)%s)\n", quote(from), quote(m.Name(f)), signatureText(m.Signature(f)))
	}
	m.writeTable(&w)
	m.writeMemory(&w)
	globals := m.GlobalIDs()
	for i, g := range m.globals {
		fmt.Fprintf(&w, "  (global %s (mut i32) (i32.const %d))\n", globals[i], g.initial)
	}
	for i := m.Imports(); i < m.Len(); i++ {
		f := m.Func(i)
		locals := localIDs(f)
		m.writeName(&w, i)
		for _, id := range locals[:len(f.Params)] {
			fmt.Fprintf(&w, " (param %s i32)", id)
		}
		if !m.funcs[i].void {
			w.WriteString(" (result i32)")
		}
		w.WriteByte('\n')
		for _, id := range locals[len(f.Params):] {
			fmt.Fprintf(&w, "    (local %s i32)\n", id)
		}
		m.writeBody(&w, i, f.Body, locals, globals)
		w.WriteString("  )\n")
	}
	w.WriteString(")\n")
	return w.String()
}

func signatureText(params, results int) string {
	return strings.Repeat(" (param i32)", params) + strings.Repeat(" (result i32)", results)
}

func typeID(params int) string { return "$takes_" + strconv.Itoa(params) }

func (m *Module) writeTable(w *strings.Builder) {
	if m.hasTable() {
		fmt.Fprintf(w, "  (table %d funcref)\n", len(m.table))
	}
	if len(m.table) > 0 {
		w.WriteString("  (elem (i32.const 0)")
		for _, f := range m.table {
			w.WriteString(" " + m.ID(f))
		}
		w.WriteString(")\n")
	}
}

func (m *Module) writeMemory(w *strings.Builder) {
	if m.memory == nil {
		return
	}
	w.WriteString("  (memory")
	if m.memoryName != "" {
		fmt.Fprintf(w, " (export %s)", quote(m.memoryName))
	}
	fmt.Fprintf(w, " %d %d)\n", m.memory.least, m.memory.most)
	for _, s := range m.data {
		fmt.Fprintf(w, "  (data (i32.const %d)\n", s.start)
		address := int(s.start)
		for _, piece := range s.pieces {
			fmt.Fprintf(w, "    (; %d ;) %s\n", address, quote(piece))
			address += len(piece)
		}
		w.WriteString("  )\n")
	}
}

// writeName opens a function, with its identifier and its exports.
func (m *Module) writeName(w *strings.Builder, i FuncIndex) {
	w.WriteString("  (func")
	if m.Name(i) != "" {
		w.WriteString(" " + m.ID(i))
	}
	for _, e := range m.exports {
		if e.f == i {
			fmt.Fprintf(w, " (export %s)", quote(e.name))
		}
	}
}

func (m *Module) writeBody(w *strings.Builder, i FuncIndex, body Body, locals, globals []string) {
	depth := 2
	for instr := range body.Instrs() {
		if instr.Op == OpElse || instr.Op == OpEnd {
			depth--
		}
		w.WriteString(strings.Repeat(" ", 2*min(depth, maxIndent)))
		switch name := mnemonics[instr.Op]; instr.Op {
		case OpConst:
			w.WriteString(name + " " + strconv.Itoa(int(instr.Arg)))
		case OpLocalGet, OpLocalSet, OpLocalTee:
			m.mustExist(i, instr, "parameters and locals", len(locals))
			w.WriteString(name + " " + locals[instr.Arg])
		case OpGlobalGet, OpGlobalSet:
			m.mustExist(i, instr, "globals", len(globals))
			w.WriteString(name + " " + globals[instr.Arg])
		case OpCallIndirect, OpReturnCallIndirect:
			m.mustExist(i, instr, "types", len(m.types))
			w.WriteString(name + " (type " + typeID(m.types[instr.Arg]) + ")")
		case OpCall, OpReturnCall:
			m.mustExist(i, instr, "functions", len(m.funcs))
			w.WriteString(name + " " + m.ID(FuncIndex(instr.Arg)))
		case OpBr, OpBrIf:
			m.mustExist(i, instr, "blocks around it, the body included,", depth-1)
			fallthrough
		default:
			w.WriteString(instr.String())
		}
		if instr.Op == OpElse || forms[instr.Op] == opening {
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
