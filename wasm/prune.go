package wasm

import "slices"

// DropImports takes out imports that nothing calls. Every later function's index
// goes down by their number, in the code too.
func (m *Module) DropImports(unused ...FuncIndex) {
	if len(unused) == 0 {
		return
	}
	renumber := func(f FuncIndex) FuncIndex {
		to := f
		for _, dropped := range unused {
			if dropped == f {
				panic("wasm: the import " + m.Name(f) + " is in use")
			} else if dropped < f {
				to--
			}
		}
		return to
	}
	for i := m.Imports(); i < m.Len(); i++ {
		m.renumberCalls(i, renumber)
	}
	for i, f := range m.table {
		m.table[i] = renumber(f)
	}
	for i, e := range m.exports {
		m.exports[i].f = renumber(e.f)
	}
	m.labels, m.causes = rekeyed(m.labels, renumber), rekeyed(m.causes, renumber)
	for _, f := range slices.Backward(slices.Sorted(slices.Values(unused))) {
		m.funcs, m.imports = slices.Delete(m.funcs, int(f), int(f)+1), slices.Delete(m.imports, int(f), int(f)+1)
	}
	m.ids, m.taken = nil, nil
}

// renumberCalls stores function i anew, with other callees. An index may get shorter, so the labels move too.
func (m *Module) renumberCalls(i FuncIndex, renumber func(FuncIndex) FuncIndex) {
	f := m.Func(i)
	body := Body{bytes: make([]byte, 0, f.Body.Size())}
	for instr, label := range f.Body.Labelled() {
		if label != nil {
			body.labels = body.labels.with(body.Size(), label)
		}
		if instr.Op == OpCall || instr.Op == OpReturnCall {
			instr.Arg = int32(renumber(FuncIndex(instr.Arg)))
		}
		body.bytes = instr.appendTo(body.bytes)
	}
	f.Body = body
	m.define(i, f)
}

func rekeyed[V any](old map[FuncIndex]V, renumber func(FuncIndex) FuncIndex) map[FuncIndex]V {
	if old == nil {
		return nil
	}
	moved := make(map[FuncIndex]V, len(old))
	for f, v := range old {
		moved[renumber(f)] = v
	}
	return moved
}
