package wasm

import (
	"cmp"
	"encoding/binary"
	"slices"
)

const (
	sectionType     = 1
	sectionFunction = 3
	sectionExport   = 7
	sectionCode     = 10
	exportFunc      = 0
)

// Binary returns the module in the WebAssembly binary format: byte for byte
// what an assembler makes of [Module.Text].
func (m *Module) Binary() []byte {
	var types, funcs, exports []byte
	typeOf := map[int32]int{} // by number of parameters
	code := make([]byte, 0, len(m.packed)+8*len(m.funcs))
	for i, e := range m.funcs {
		t, ok := typeOf[e.params]
		if !ok {
			t, typeOf[e.params] = len(typeOf), len(typeOf)
			types = appendSized(append(types, typeFunc), slices.Repeat([]byte{typeI32}, int(e.params)))
			types = append(types, 1, typeI32)
		}
		funcs = appendInt(funcs, t)

		body, _ := m.body(FuncIndex(i))
		code = appendInt(code, codeSize(int(e.locals), body))
		code = appendLocals(code, int(e.locals))
		code = append(append(code, body.bytes...), byte(opEnd))
	}
	// The text has each export beside its function, so this is their order.
	byFunc := func(a, b export) int { return cmp.Compare(a.f, b.f) }
	for _, e := range slices.SortedStableFunc(slices.Values(m.exports), byFunc) {
		exports = appendInt(append(appendSized(exports, e.name), exportFunc), int(e.f))
	}

	out := make([]byte, 0, len(types)+len(funcs)+len(exports)+len(code)+64)
	out = append(out, "\x00asm\x01\x00\x00\x00"...)
	out = appendSection(out, sectionType, len(typeOf), types)
	out = appendSection(out, sectionFunction, len(m.funcs), funcs)
	out = appendSection(out, sectionExport, len(m.exports), exports)
	return appendSection(out, sectionCode, len(m.funcs), code)
}

func appendSection(b []byte, id byte, count int, items []byte) []byte {
	if count == 0 {
		return b
	}
	head := appendInt(nil, count)
	b = appendInt(append(b, id), len(head)+len(items))
	return append(append(b, head...), items...)
}

// appendLocals declares n locals: as no run, or as one run of i32.
func appendLocals(b []byte, n int) []byte {
	if n == 0 {
		return append(b, 0)
	}
	return append(appendInt(append(b, 1), n), typeI32)
}

// codeSize measures a function in the code section: its locals, its body and an end.
func codeSize(locals int, body Body) int {
	var scratch [16]byte
	return len(appendLocals(scratch[:0], locals)) + body.Size() + 1
}

func appendInt(b []byte, n int) []byte { return binary.AppendUvarint(b, uint64(n)) }
