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
	var types, exports []byte
	funcs := make([]byte, 0, len(m.funcs))
	typeOf := map[int32]int{} // by number of parameters
	code := 0                 // bytes
	for i, e := range m.funcs {
		body, _ := m.body(FuncIndex(i))
		size := codeSize(int(e.locals), body)
		code += intSize(size) + size

		t, ok := typeOf[e.params]
		if !ok {
			t = len(typeOf)
			typeOf[e.params] = t
			types = appendSized(append(types, typeFunc), slices.Repeat([]byte{typeI32}, int(e.params)))
			types = append(types, 1, typeI32)
		}
		funcs = appendInt(funcs, t)
	}
	// The text has each export beside its function, so this is their order.
	byFunc := func(a, b export) int { return cmp.Compare(a.f, b.f) }
	for _, e := range slices.SortedStableFunc(slices.Values(m.exports), byFunc) {
		exports = appendInt(append(appendSized(exports, e.name), exportFunc), int(e.f))
	}

	out := make([]byte, 0, len(types)+len(funcs)+len(exports)+code+64)
	out = append(out, "\x00asm\x01\x00\x00\x00"...)
	out = append(appendHeading(out, sectionType, len(typeOf), len(types)), types...)
	out = append(appendHeading(out, sectionFunction, len(m.funcs), len(funcs)), funcs...)
	out = append(appendHeading(out, sectionExport, len(m.exports), len(exports)), exports...)
	out = appendHeading(out, sectionCode, len(m.funcs), code)
	for i, e := range m.funcs {
		body, _ := m.body(FuncIndex(i))
		out = appendLocals(appendInt(out, codeSize(int(e.locals), body)), int(e.locals))
		out = append(append(out, body.bytes...), byte(opEnd))
	}
	return out
}

// appendHeading starts a section of count items in size bytes, unless there are none.
func appendHeading(b []byte, id byte, count, size int) []byte {
	if count == 0 {
		return b
	}
	return appendInt(appendInt(append(b, id), intSize(count)+size), count)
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

func intSize(n int) int { return len(appendInt(make([]byte, 0, binary.MaxVarintLen64), n)) }
