package emulate

import (
	"encoding/binary"
	"fmt"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/wasm"
)

const (
	codeAt = asm.CodeAt
	hostAt = 4 // a jump there is a call of the host
)

// memory is all that the code may touch. Go's own is out of its reach, whatever it computes.
type memory struct {
	host  asm.Host // which has the module's memory
	code  []byte
	below []byte // ends at the base: the statics, and as much of the stack as has been reached
	fault bool
}

// at returns the bytes at an address, or none, if that is a fault.
func (m *memory) at(address, size uint64) []byte {
	if offset := address - asm.BaseAt; offset < 1<<40 && offset+size <= uint64(len(m.host.Memory)) {
		return m.host.Memory[offset : offset+size]
	}
	depth, deepest := asm.BaseAt-address, uint64(m.host.Statics+asm.StackBytes+m.host.Margin)
	if depth < size || depth > deepest {
		m.fault = true
		return nil
	}
	if have := uint64(len(m.below)); depth > have {
		longer := make([]byte, min(2*depth, deepest))
		copy(longer[uint64(len(longer))-have:], m.below)
		m.below = longer
	}
	return m.below[uint64(len(m.below))-depth:][:size]
}

// New returns a processor that is about to run an image. More, unless it is nil, is offered each
// instruction that the processor does not know, and reports whether it has run it.
func New(im *asm.Image, host driver.Host, more func(c *CPU, instruction uint32) bool) *CPU {
	c := &CPU{pc: codeAt + uint64(im.Entry), more: more}
	c.code, c.below = im.Code, make([]byte, im.Statics)
	c.host = asm.Host{Host: host.Host, Image: im, Code: codeAt, Memory: make([]byte, im.Pages*wasm.PageSize)}
	c.host.Word = func(at uint64) uint64 { return number(c.at(at, 8)) }
	c.host.Grow = func(bytes int) bool {
		c.host.Memory = append(c.host.Memory, make([]byte, bytes)...)
		return true
	}
	copy(c.host.Memory, im.Data)
	im.WriteTable(c.below, codeAt)
	binary.LittleEndian.PutUint64(c.at(asm.BaseAt+asm.HostAt, 8), hostAt)
	c.x[25], c.x[31] = asm.BaseAt, asm.BaseAt-uint64(im.Statics) // as asm.Start would
	c.x[26] = c.x[31] - asm.StackBytes
	return c
}

// Counts returns what the run has done so far.
func (c *CPU) Counts() Counts { return c.counts }

// Run runs n instructions. An error ends the run, as for [asm.Host.Serve].
func (c *CPU) Run(n int) error {
	for range n {
		here := c.pc
		if !c.step() {
			return fmt.Errorf("the emulator does not know the instruction 0x%08x", binary.LittleEndian.Uint32(c.code[here-codeAt:]))
		}
		if c.pc == hostAt {
			result, err := c.host.Serve([4]int32{c.W(0), c.W(1), c.W(2), c.W(3)}, c.x[30], c.x[31])
			if err != nil {
				return err
			}
			c.SetW(0, result)
			c.pc = c.x[30]
		}
		if c.fault || c.pc-codeAt >= uint64(len(c.code)) || c.pc%4 != 0 {
			crash := &stepper.Crash{Cause: c.host.Causes[asm.Fault]}
			if s := c.host.SymbolAt(int(here - codeAt)); s.Func >= 0 {
				crash.Stack = []wasm.FuncIndex{s.Func}
			}
			return crash
		}
	}
	return nil
}

// Offset is where in the code the next instruction is.
func (c *CPU) Offset() int { return int(c.pc - codeAt) }

// Stack returns the stack's address, and Word the four bytes at some address.
func (c *CPU) Stack() uint64        { return c.x[31] }
func (c *CPU) Word(at uint64) int32 { return int32(number(c.at(at, 4))) }
