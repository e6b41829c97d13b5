package wasm

import (
	"iter"
	"strings"
)

// A segment is pieces of data that follow each other in memory.
type segment struct {
	start, end int32
	pieces     []string
}

// AddData has the memory start with bytes at an address.
func (m *Module) AddData(address int32, bytes string) {
	// Engines limit the number of segments, so neighbours share one.
	if n := len(m.data); n == 0 || m.data[n-1].end != address {
		m.data = append(m.data, segment{start: address, end: address})
	}
	last := &m.data[len(m.data)-1]
	last.pieces, last.end = append(last.pieces, bytes), last.end+int32(len(bytes))
}

// Data yields what the memory starts with, by address. The rest is zeros.
func (m *Module) Data() iter.Seq2[int32, string] {
	return func(yield func(int32, string) bool) {
		for _, s := range m.data {
			if !yield(s.start, strings.Join(s.pieces, "")) {
				return
			}
		}
	}
}
