package stepper

import (
	"slices"

	"example.com/vareffect/wasm"
)

const mostFields, mostRoots = 40, 12

// A picture is what a recorder keeps in mind about the heap.
type picture struct {
	frontier, space int   // globals, or -1
	end, made       int32 // the frontier, and where the objects that can be described end
	written         bool  // whether the heap may look different
	drawn           map[spot]drawn

	collector Collector // or nil
	parts     Parts
	old       []object // the space that the last collection began with, until the program makes another object
	copying   bool     // a collection has begun, and has not copied everything
	collected bool     // it has, in this step
}

// A spot is an address, in the old space or not.
type spot struct {
	address int32
	old     bool
}

// drawn is the index of an object's latest look, and the last state that had it.
type drawn struct{ index, seen int }

func (r *recorder) startPicture() {
	r.frontier, r.space, r.drawn = -1, -1, map[spot]drawn{}
	if r.Heap != nil {
		r.frontier, r.end = r.global(r.Heap.Frontier())
		r.made = r.end
	}
	if r.collector, _ = r.Heap.(Collector); r.collector != nil {
		r.parts = r.collector.Parts()
		r.space, _ = r.global(r.parts.Space)
	}
	for _, g := range []int{r.frontier, r.space} {
		if g >= 0 {
			r.globals[g] = r.era
		}
	}
}

// advanced is told that the frontier has moved. A collector moves it past an object that is complete.
func (r *recorder) advanced(to int32) {
	if r.made, r.end = r.end, to; r.copying {
		r.made = to
	} else if !r.collected {
		r.old = nil
	}
}

func (r *recorder) stored(address int32) {
	if r.written = true; address == r.made {
		r.made = r.end
	}
}

// entered and left are told of every call.
func (r *recorder) entered(f wasm.FuncIndex) {
	if r.collector != nil && r.Module.IsRuntime(f) && r.Module.Name(f) == r.parts.Begins {
		r.old = nil
		for o := range r.Heap.Objects(Memory{r.walk}, r.end) {
			r.old = append(r.old, object{Address: o.Address, Size: o.Size, Label: o.Label, Old: true, Fields: []value{}})
		}
		r.copying, r.written, r.made, r.end = true, true, 0, 0
		r.era++
	}
}

func (r *recorder) left(f wasm.FuncIndex) {
	if r.copying && r.Module.Name(f) == r.parts.Copies {
		r.forward()
		for i, o := range r.old {
			if o.To == 0 {
				r.old[i].Note = "left behind"
			}
		}
		r.copying, r.written, r.collected = false, true, len(r.old) > 0
	}
}

func (r *recorder) forward() {
	for i, o := range r.old {
		r.old[i].To = r.collector.Forwarded(Memory{r.walk}, o.Address)
	}
}

// nameStatic reports whether a static object is at an address, and records what to call it.
func (r *recorder) nameStatic(address int32) bool {
	if r.Heap == nil {
		return false
	}
	name := r.Heap.Static(Memory{r.walk}, address)
	if name != "" {
		r.Statics[address] = name
	}
	return name != ""
}

// drawHeap records the objects that are new or changed in the coming state, and ends those that are gone.
func (r *recorder) drawHeap() {
	if r.Heap == nil || !r.written {
		return
	}
	r.written = false
	if r.copying {
		r.forward()
	}
	for _, o := range r.old {
		r.draw(o)
	}
	reached := r.made
	for o := range r.Heap.Objects(Memory{r.walk}, r.made) {
		r.draw(r.look(o))
		reached = o.Address + o.Size
	}
	if size := r.end - reached; size > 0 {
		r.draw(r.look(Object{Address: reached, Size: size, Label: "being made", Fields: size / word}))
	}
	for spot, d := range r.drawn {
		if d.seen != len(r.States) {
			r.Objects[d.index].Until = len(r.States)
			delete(r.drawn, spot)
		}
	}
}

func (r *recorder) look(o Object) object {
	fields := make([]value, min(o.Fields, mostFields))
	for i := range fields {
		fields[i] = r.valueAt(o.Address + o.Offset + word*int32(i))
	}
	return object{
		Address: o.Address, Size: o.Size, Label: o.Label, Text: o.Text, Note: o.Note,
		Names: o.Names, Fields: fields, More: o.Fields - int32(len(fields)),
	}
}

func (r *recorder) draw(o object) {
	now, at := len(r.States), spot{o.Address, o.Old}
	d, known := r.drawn[at]
	if !known || !o.looksLike(&r.Objects[d.index]) {
		if known {
			r.Objects[d.index].Until = now
		}
		o.From, d.index, r.size = now, len(r.Objects), r.size+len(o.Fields)+5
		r.Objects = append(r.Objects, o)
	}
	r.drawn[at] = drawn{d.index, now}
}

func (o *object) looksLike(p *object) bool {
	return o.Size == p.Size && o.Label == p.Label && o.Text == p.Text && o.Note == p.Note && o.To == p.To && slices.Equal(o.Fields, p.Fields)
}

// roots returns the top of the shadow stack, and how many more it holds.
func (r *recorder) roots() (top []value, more int32) {
	memory := Memory{r.walk}
	from, to := memory.Global(r.parts.Roots), memory.Global(r.parts.Above)
	more = max(0, (to-from)/word-mostRoots)
	for at := from + word*more; at < to; at += word {
		top = append(top, r.valueAt(at))
	}
	r.size += len(top)
	return top, more
}
