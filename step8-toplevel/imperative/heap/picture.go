package heap

import (
	"iter"

	"example.com/vareffect/shared/stepper"
)

// Picture tells the stepper what is in the memory. The compiler has no use for it.
type Picture struct{}

// Frontier is where reserve takes its addresses from.
func (Picture) Frontier() string { return "end" }

// Static finds nothing: the memory starts as zeros.
func (Picture) Static(stepper.Memory, int32) string { return "" }

// Objects goes through the memory from its start. The cells are
// in the order of their list, and whatever lies between them is an array.
func (Picture) Objects(m stepper.Memory, end int32) iter.Seq[stepper.Object] {
	return func(yield func(stepper.Object) bool) {
		cell := m.Word(above)
		for at := int32(cellWords * word); at < end; {
			length := m.Word(at)
			o := stepper.Object{Address: at, Size: word * (1 + length), Label: "array", Fields: length, Offset: word}
			if at == cell {
				o = stepper.Object{Address: at, Size: word * cellWords, Label: "cell", Fields: 1, Names: []string{""}}
				if cell = m.Word(at + above); at > m.Global("top") {
					o.Note = "given back"
				}
			}
			if !yield(o) {
				return
			}
			at += o.Size
		}
	}
}
