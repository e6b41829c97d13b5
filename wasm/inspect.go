package wasm

import "strings"

// Listing returns parts of [Module.Text] for a tool that shows one function: the identifier
// of each local, and the line of each instruction, indented by the blocks that it is in.
func (m *Module) Listing(i FuncIndex) (locals, lines []string) {
	f := m.Func(i)
	locals = localIDs(f)
	var text strings.Builder
	m.writeBody(&text, i, f.Body, locals, m.GlobalIDs())
	for line := range strings.Lines(text.String()) {
		lines = append(lines, line[len("    "):len(line)-1])
	}
	return locals, lines
}

// GlobalIDs returns the identifier of each global in the text format.
func (m *Module) GlobalIDs() []string {
	var taken namespace
	ids := make([]string, len(m.globals))
	for i, g := range m.globals {
		ids[i] = taken.claim(g.name)
	}
	return ids
}
