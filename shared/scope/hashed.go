package scope

import "hash/maphash"

// A hashed is a map[string]V for names. It copies them into pages, so it keeps
// no source line in memory and gives the garbage collector none to trace.
type hashed[V any] struct {
	seed  maphash.Seed
	slots []slot // open addressing; a power of two, at most half full
	pages []*page[V]
	count uint32
}

type slot struct {
	hash  uint32
	entry uint32 // from 1; 0 is a free slot
}

const pageSize = 32

type page[V any] struct {
	names  []byte
	ends   [pageSize + 1]uint32 // name i is names[ends[i]:ends[i+1]]
	values [pageSize]V
}

func newHashed[V any]() *hashed[V] {
	return &hashed[V]{seed: maphash.MakeSeed(), slots: make([]slot, 16)}
}

// find returns the slot of name and its value, or the free slot where it belongs and nil.
func (h *hashed[V]) find(name string) (s *slot, hash uint32, value *V) {
	hash = uint32(maphash.String(h.seed, name))
	for at := hash; ; at++ {
		if s = &h.slots[int(at)&(len(h.slots)-1)]; s.entry == 0 {
			return s, hash, nil
		}
		if s.hash != hash {
			continue
		}
		p, i := h.pages[(s.entry-1)/pageSize], (s.entry-1)%pageSize
		if string(p.names[p.ends[i]:p.ends[i+1]]) == name {
			return s, hash, &p.values[i]
		}
	}
}

func (h *hashed[V]) get(name string) (value V, ok bool) {
	if _, _, found := h.find(name); found != nil {
		return *found, true
	}
	return value, false
}

func (h *hashed[V]) set(name string, value V) {
	s, hash, found := h.find(name)
	if found != nil {
		*found = value
		return
	}
	i := h.count % pageSize
	if i == 0 {
		h.pages = append(h.pages, &page[V]{names: make([]byte, 0, 8*pageSize)})
	}
	p := h.pages[len(h.pages)-1]
	p.names = append(p.names, name...)
	p.ends[i+1], p.values[i] = uint32(len(p.names)), value
	h.count++
	if *s = (slot{hash, h.count}); 2*int(h.count) > len(h.slots) {
		h.grow()
	}
}

func (h *hashed[V]) grow() {
	slots := make([]slot, 2*len(h.slots))
	for _, s := range h.slots {
		if s.entry == 0 {
			continue
		}
		at := int(s.hash) & (len(slots) - 1)
		for slots[at].entry != 0 {
			at = (at + 1) & (len(slots) - 1)
		}
		slots[at] = s
	}
	h.slots = slots
}
