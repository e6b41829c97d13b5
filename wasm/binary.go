package wasm

import (
	"cmp"
	"encoding/binary"
	"slices"
)

const (
	sectionType     = 1
	sectionImport   = 2
	sectionFunction = 3
	sectionTable    = 4
	sectionMemory   = 5
	sectionGlobal   = 6
	sectionExport   = 7
	sectionElement  = 9
	sectionCode     = 10
	sectionData     = 11

	kindFunc   = 0 // of an import or an export
	kindMemory = 2
	funcRef    = 0x70
	hasMaximum = 1
	mutable    = 1
)

// A section is a list of items, already encoded.
type section struct {
	count int
	bytes []byte
}

func (s *section) add(bytes []byte) { s.count, s.bytes = s.count+1, bytes }

// Binary returns the module in the WebAssembly binary format: byte for byte
// what an assembler makes of [Module.Text].
func (m *Module) Binary() []byte {
	sections := m.headings()
	size, code := 64, 0 // bytes
	for _, s := range sections {
		size += len(s.bytes)
	}
	for i := m.Imports(); i < m.Len(); i++ {
		body, _ := m.body(i)
		n := codeSize(int(m.funcs[i].locals), body)
		code += intSize(n) + n
	}

	out := append(make([]byte, 0, size+code), "\x00asm\x01\x00\x00\x00"...)
	for id, s := range sections {
		out = append(appendHeading(out, byte(id), s.count, len(s.bytes)), s.bytes...)
	}
	out = appendHeading(out, sectionCode, int(m.Len()-m.Imports()), code)
	for i := m.Imports(); i < m.Len(); i++ {
		body, _ := m.body(i)
		locals := int(m.funcs[i].locals)
		out = appendLocals(appendInt(out, codeSize(locals, body)), locals)
		out = append(append(out, body.bytes...), byte(OpEnd))
	}
	var data section
	for address, bytes := range m.Data() {
		data.add(appendSized(appendOffset(data.bytes, address), bytes))
	}
	return append(appendHeading(out, sectionData, data.count, len(data.bytes)), data.bytes...)
}

// appendOffset starts a segment that goes into the memory or the table at an offset.
func appendOffset(b []byte, offset int32) []byte {
	return append(Instr{OpConst, offset}.appendTo(append(b, 0)), byte(OpEnd))
}

// headings returns the sections that come before the code, by their numbers.
func (m *Module) headings() (all [sectionCode]section) {
	types, imports, funcs := &all[sectionType], &all[sectionImport], &all[sectionFunction]
	typeOf := map[[2]int16]int{} // by the numbers of parameters and results
	typeIndex := func(shape [2]int16) int {
		t, ok := typeOf[shape]
		if !ok {
			t, typeOf[shape] = types.count, types.count
			types.add(appendValues(appendValues(append(types.bytes, typeFunc), shape[0]), shape[1]))
		}
		return t
	}
	for _, params := range m.types {
		typeIndex([2]int16{int16(params), 1})
	}
	for i, e := range m.funcs {
		shape := [2]int16{max(0, e.params), 1}
		if e.void {
			shape[1] = 0
		}
		t := typeIndex(shape)
		if i < len(m.imports) {
			name := appendSized(appendSized(imports.bytes, m.imports[i]), m.Name(FuncIndex(i)))
			imports.add(appendInt(append(name, kindFunc), t))
		} else {
			funcs.add(appendInt(funcs.bytes, t))
		}
	}
	if m.hasTable() {
		all[sectionTable].add(appendInt([]byte{funcRef, 0}, len(m.table)))
	}
	if len(m.table) > 0 {
		slots := appendInt(appendOffset(nil, 0), len(m.table))
		for _, f := range m.table {
			slots = appendInt(slots, int(f))
		}
		all[sectionElement].add(slots)
	}
	if m.memory != nil {
		all[sectionMemory].add(appendInt(appendInt([]byte{hasMaximum}, m.memory.least), m.memory.most))
	}
	globals, exports := &all[sectionGlobal], &all[sectionExport]
	for _, g := range m.globals {
		globals.add(append(Instr{OpConst, g.initial}.appendTo(append(globals.bytes, typeI32, mutable)), byte(OpEnd)))
	}
	// The text has each export beside what it exports, so this is their order.
	byFunc := func(a, b export) int { return cmp.Compare(a.f, b.f) }
	sorted := slices.SortedStableFunc(slices.Values(m.exports), byFunc)
	add := func(name string, kind byte, index int) {
		exports.add(appendInt(append(appendSized(exports.bytes, name), kind), index))
	}
	for ; len(sorted) > 0 && sorted[0].f < m.Imports(); sorted = sorted[1:] {
		add(sorted[0].name, kindFunc, int(sorted[0].f))
	}
	if m.memoryName != "" {
		add(m.memoryName, kindMemory, 0)
	}
	for _, e := range sorted {
		add(e.name, kindFunc, int(e.f))
	}
	return all
}

func appendValues(b []byte, n int16) []byte {
	return appendSized(b, slices.Repeat([]byte{typeI32}, int(n)))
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
