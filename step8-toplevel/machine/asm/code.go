package asm

import (
	"encoding/binary"
	"fmt"

	"example.com/vareffect/step8-toplevel/flow/graph"
)

// A Label is a place in the code. A jump to one that is not known yet is a hole, which [Code.Link] fills.
type Label int32

// Code is encoded instructions.
type Code struct {
	Bytes []byte
	Far   bool // the function that is being encoded may be too long for a short jump

	Listing bool   // whether to keep Lines
	Lines   []Line // one for each of the machine's instructions, and for each label
	For     *graph.Value

	offsets []int32 // of the labels
	names   []string
	holes   []hole
}

// A Line is an instruction or a label, as text.
type Line struct {
	Offset, Size int
	Text         string
	For          *graph.Value
}

type hole struct {
	end int32 // of the instruction
	to  Label
}

// Put appends an instruction. The rest says, as for [fmt.Sprintf], how an assembler would write it.
func (c *Code) Put(bytes []byte, format string, args ...any) {
	c.Bytes = append(c.Bytes, bytes...)
	if c.Listing {
		c.Lines = append(c.Lines, Line{len(c.Bytes) - len(bytes), len(bytes), fmt.Sprintf(format, args...), c.For})
	}
}

// PutJump appends an instruction whose last four bytes have a hole for a label.
func (c *Code) PutJump(bytes []byte, name string, to Label) {
	if c.Listing {
		c.Put(bytes, "%s %s", name, c.names[to])
	} else {
		c.Bytes = append(c.Bytes, bytes...)
	}
	c.holes = append(c.holes, hole{int32(len(c.Bytes)), to})
}

// Label makes a new one. Its name is only for the listing.
func (c *Code) Label(name string) Label {
	if c.offsets = append(c.offsets, 0); c.Listing {
		c.names = append(c.names, name)
	}
	return Label(len(c.offsets) - 1)
}

// Mark says that a label stands for the next instruction.
func (c *Code) Mark(l Label) {
	if c.offsets[l] = int32(len(c.Bytes)); c.Listing {
		c.Lines = append(c.Lines, Line{Offset: len(c.Bytes), Text: c.names[l] + ":"})
	}
}

// Offset is where a label was marked.
func (c *Code) Offset(l Label) int { return int(c.offsets[l]) }

// Link fills the holes, once every label has been marked.
func (c *Code) Link(t Target) {
	for _, h := range c.holes {
		last := c.Bytes[h.end-4:]
		binary.LittleEndian.PutUint32(last, t.Patch(binary.LittleEndian.Uint32(last), int(c.offsets[h.to]-h.end)))
	}
}
