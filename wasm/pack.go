package wasm

import "encoding/binary"

// A pack stores records of bytes in pages. The garbage collector has nothing
// to trace in them, and growing copies nothing.
type pack [][]byte

// A record is the place of some bytes in a pack.
type record struct{ page, offset int32 }

// add stores what write appends, which is at most size bytes.
func (p *pack) add(size int, write func([]byte) []byte) record {
	last := len(*p) - 1
	if last < 0 || cap((*p)[last])-len((*p)[last]) < size {
		last++
		*p = append(*p, make([]byte, 0, max(size, 256<<min(last, 7))))
	}
	r := record{int32(last), int32(len((*p)[last]))}
	(*p)[last] = write((*p)[last])
	return r
}

// from returns the bytes of r, and whatever follows them on their page.
func (p pack) from(r record) []byte { return p[r.page][r.offset:] }

// sized is the most that appendSized adds for n bytes.
func sized(n int) int { return binary.MaxVarintLen32 + n }

// appendSized appends s with its length in front, as the binary format also does.
func appendSized[S string | []byte](b []byte, s S) []byte {
	return append(binary.AppendUvarint(b, uint64(len(s))), s...)
}

func cutSized(b []byte) (s, rest []byte) {
	n, size := binary.Uvarint(b)
	return b[size:][:n], b[size:][n:]
}
