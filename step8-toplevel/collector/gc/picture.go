package gc

import (
	"iter"

	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/step8-toplevel/functional/object"
)

// Picture returns what the stepper needs to draw collector.let at work. The compiler has no use for it.
func (c *Compiler) Picture() stepper.Collector { return picture{object.Picture{Heap: c.Heap}} }

type picture struct{ object.Picture }

func (picture) Parts() stepper.Parts {
	return stepper.Parts{Begins: "more", Copies: "collect", Space: "from", Roots: "stack", Above: "top"}
}

func (p picture) Objects(m stepper.Memory, end int32) iter.Seq[stepper.Object] {
	return p.Between(m, m.Global("from"), end)
}

func (picture) Forwarded(m stepper.Memory, address int32) int32 {
	if first := m.Word(address); first >= m.Global("heap") {
		return first
	}
	return 0
}
