package object

import (
	"fmt"
	"iter"
	"strconv"

	"example.com/vareffect/shared/stepper"
)

// A Picture tells the stepper what is in a heap's memory. The compiler has no use for it.
type Picture struct{ Heap *Heap }

// Frontier is where heap.let puts the next object.
func (Picture) Frontier() string { return "next" }

// Objects starts where what is static ends.
func (p Picture) Objects(m stepper.Memory, end int32) iter.Seq[stepper.Object] {
	return p.Between(m, p.Heap.end, end)
}

// Between yields the objects that lie end to end, from one address up to another.
func (p Picture) Between(m stepper.Memory, from, end int32) iter.Seq[stepper.Object] {
	return func(yield func(stepper.Object) bool) {
		for at := from; at < end; {
			o, ok := p.describe(m, at)
			if !ok || !yield(o) {
				return
			}
			at += o.Size
		}
	}
}

// Static gives a string's text, or else the name of a shape.
func (p Picture) Static(m stepper.Memory, address int32) string {
	switch o, ok := p.describe(m, address); {
	case !ok || address >= p.Heap.end:
		return ""
	case o.Text != "":
		return o.Text
	default:
		return o.Label
	}
}

func (p Picture) describe(m stepper.Memory, address int32) (o stepper.Object, ok bool) {
	s := p.Heap.ShapeAt(m.Word(address))
	if s == nil {
		return o, false
	}
	length := m.Word(address + lengthOffset)
	o = stepper.Object{Address: address, Size: (s.size + s.each*length) &^ (word - 1), Label: s.Name}
	switch s.each {
	case 0:
		o.Fields, o.Offset = int32(len(s.Fields)), word
		for _, i := range s.byOffset() {
			// Pointers come last, so a field with no name goes by its place in the source.
			if o.Names = append(o.Names, s.Fields[i].Name); s.Fields[i].Name == "" && len(s.Fields) > 1 {
				o.Names[len(o.Names)-1] = fmt.Sprint("#", i+1)
			}
		}
	case word:
		o.Fields, o.Offset = length, elements
	default:
		const most = 60
		if o.Text = strconv.Quote(string(m.Bytes(address+elements, min(length, most)))); length > most {
			o.Text += "..."
		}
	}
	return o, true
}
