package run

import (
	"runtime"

	"github.com/tetratelabs/wazero/experimental"
)

// A memory backs a module's memory. Wazero's own grows by a quarter at a time,
// and so leaves four times its final size behind as garbage.
type memory struct {
	bytes []byte
	most  uint64
}

// allocator makes memories that fail to grow before they would take all of room.
func allocator(room int64) experimental.MemoryAllocatorFunc {
	return func(least, most uint64) experimental.LinearMemory {
		return &memory{most: max(least, min(most, uint64(room)/2))}
	}
}

func (m *memory) Reallocate(size uint64) []byte {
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

func (m *memory) Free() { m.bytes = nil }
