package step

import "example.com/vareffect/wasm"

// bytes returns count bytes of memory, at offset from address. None of the three has a sign.
func (m *Machine) bytes(address, offset, count int32) ([]byte, error) {
	from := uint64(uint32(address)) + uint64(uint32(offset))
	to := from + uint64(uint32(count))
	if to > uint64(len(m.Memory)) {
		return nil, Trap("out of bounds memory access")
	}
	return m.Memory[from:to], nil
}

// width is how many bytes a load or a store moves.
func width(op wasm.Op) int32 {
	switch op {
	case wasm.OpLoad8S, wasm.OpLoad8U, wasm.OpStore8:
		return 1
	case wasm.OpLoad16S, wasm.OpLoad16U, wasm.OpStore16:
		return 2
	}
	return 4
}

// load reads a number, whose lowest byte is first.
func (m *Machine) load(op wasm.Op, address, offset int32) (value int32, err error) {
	bytes, err := m.bytes(address, offset, width(op))
	for i, b := range bytes {
		value |= int32(b) << (8 * i)
	}
	switch op {
	case wasm.OpLoad8S:
		value = int32(int8(value))
	case wasm.OpLoad16S:
		value = int32(int16(value))
	}
	return value, err
}

func (m *Machine) store(op wasm.Op, address, offset, value int32) error {
	bytes, err := m.bytes(address, offset, width(op))
	for i := range bytes {
		bytes[i] = byte(value >> (8 * i))
	}
	return err
}

// copy allows the two ranges to overlap.
func (m *Machine) copy(to, from, count int32) error {
	source, err := m.bytes(from, 0, count)
	if err != nil {
		return err
	}
	target, err := m.bytes(to, 0, count)
	copy(target, source)
	return err
}

func (m *Machine) fill(to int32, value byte, count int32) error {
	bytes, err := m.bytes(to, 0, count)
	for i := range bytes {
		bytes[i] = value
	}
	return err
}

func (m *Machine) pages() int32 { return int32(len(m.Memory) / wasm.PageSize) }

// grow adds pages of zeros. It returns how many there were, or -1 if there may not be so many.
func (m *Machine) grow(more int32) int32 {
	before := m.pages()
	if _, most, _ := m.module.Memory(); uint32(more) > uint32(most)-uint32(before) {
		return -1
	}
	m.Memory = append(m.Memory, make([]byte, int(more)*wasm.PageSize)...)
	return before
}
