// Package memory backs the memories of modules.
package memory

import (
	"cmp"
	"math"
	"runtime"

	"github.com/tetratelabs/wazero/experimental"
)

const heapRoom = 1500 << 20 // bytes, if nothing can be reserved

// Allocator makes memories. Where it can, it reserves addresses for the largest that
// one may become, so that growing copies nothing and a page costs nothing until it is touched.
// Where room is given, and so short, addresses are too, and a memory fails to grow before it would take all of it.
func Allocator(room int64) experimental.MemoryAllocatorFunc {
	return func(least, most uint64) experimental.LinearMemory {
		most = min(most, math.MaxInt, math.MaxUint32) // compiled code has 32 bits for the size
		if room == 0 {
			if space := reserve(int(most)); space != nil {
				return reserved(space)
			}
		}
		return &heaped{most: max(least, min(most, uint64(cmp.Or(room, heapRoom))/2))}
	}
}

// A reserved memory is a range of addresses outside Go's heap.
type reserved []byte

func (r reserved) Reallocate(size uint64) []byte {
	if size > uint64(len(r)) || size > 0 && !commit(r[:size]) {
		return nil
	}
	return r[:size]
}

func (r reserved) Free() { release(r) }

// A heaped memory is on Go's heap. Wazero's own grows by a quarter at a time,
// and so leaves four times its final size behind as garbage.
type heaped struct {
	bytes []byte
	most  uint64
}

func (m *heaped) Reallocate(size uint64) []byte {
	if size > m.most {
		return nil
	}
	if size > uint64(cap(m.bytes)) || m.bytes == nil {
		capacity := 2 * size
		if size > m.most/8 {
			capacity = m.most // pages cost nothing until they are touched
		}
		m.bytes = append(make([]byte, 0, capacity), m.bytes...)
		if capacity > 1<<20 {
			// That may have started a collection. It cannot stop compiled code, and would keep trying, so finish it now.
			runtime.GC()
		}
	}
	m.bytes = m.bytes[:size]
	return m.bytes
}

func (m *heaped) Free() { m.bytes = nil }
