package wasm

// Signature returns how many values a defined or imported function takes, and how many it leaves.
func (m *Module) Signature(f FuncIndex) (params, results int) {
	e := m.entry(f)
	if e.void {
		return int(e.params), 0
	}
	return int(e.params), 1
}
