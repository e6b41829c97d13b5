package stepper

import "slices"

// An object is how an [Object] looked, from one state until another.
type object struct {
	From    int      `json:"from"`
	Until   int      `json:"until,omitzero"`
	Address int32    `json:"address"`
	Size    int32    `json:"size"`
	Label   string   `json:"label"`
	Note    string   `json:"note,omitzero"`
	Names   []string `json:"names,omitzero"`
	Fields  []value  `json:"fields"`
	More    int32    `json:"more,omitzero"`
}

const mostFields = 40

// drawn is the index of an object's latest look, and the last state that had it.
type drawn struct{ index, seen int }

// drawHeap records the objects that are new or changed in the coming state, and ends those that are gone.
func (r *recorder) drawHeap() {
	if r.Heap == nil || !r.addresses.written {
		return
	}
	r.addresses.written = false
	if r.drawn == nil {
		r.drawn = map[int32]drawn{}
	}
	now, memory := len(r.States), Memory{r.walk}
	var fields []value
	for o := range r.Heap.Objects(memory) {
		fields = fields[:0]
		for i := range min(o.Fields, mostFields) {
			address := o.Address + o.Offset + word*i
			fields = append(fields, value{memory.Word(address), int32(r.addresses.at(address))})
		}
		d, known := r.drawn[o.Address]
		if !known || !r.Objects[d.index].looksLike(o, fields) {
			if known {
				r.Objects[d.index].Until = now
			}
			d.index, r.size = len(r.Objects), r.size+len(fields)+5
			r.Objects = append(r.Objects, object{
				From: now, Address: o.Address, Size: o.Size, Label: o.Label, Note: o.Note,
				Names: o.Names, Fields: append([]value{}, fields...), More: o.Fields - int32(len(fields)),
			})
		}
		r.drawn[o.Address] = drawn{d.index, now}
	}
	for address, d := range r.drawn {
		if d.seen != now {
			r.Objects[d.index].Until = now
			delete(r.drawn, address)
		}
	}
}

func (old *object) looksLike(o Object, fields []value) bool {
	return old.Size == o.Size && old.Label == o.Label && old.Note == o.Note && slices.Equal(old.Fields, fields)
}
