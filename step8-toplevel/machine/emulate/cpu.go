// Package emulate is an arm64 processor, for the instructions that package arm64 encodes. It checks every address.
package emulate

import "encoding/binary"

// A CPU is the state of a run, between two instructions.
type CPU struct {
	x     [32]uint64 // the last is the stack's address
	pc    uint64
	left  uint64 // the operands of the last comparison, which stand for the flags
	right uint64
	memory
	counts Counts
	more   func(c *CPU, instruction uint32) bool
}

// Counts is how much a run has done.
type Counts struct{ Instructions, Loads, Stores int64 }

// W returns the lower half of register n. Number 31 is always 0.
func (c *CPU) W(n uint32) int32 { return int32(c.get(n)) }

// SetW changes register n, unless that is 31, and clears its upper half.
func (c *CPU) SetW(n uint32, value int32) { c.set(n, false, uint64(value)) }

func (c *CPU) get(n uint32) uint64 {
	if n == 31 {
		return 0
	}
	return c.x[n%32]
}

func (c *CPU) set(n uint32, wide bool, value uint64) {
	if !wide {
		value = uint64(uint32(value))
	}
	if n != 31 {
		c.x[n%32] = value
	}
}

// field takes some bits of an instruction, from the lowest on, and signed those that have a sign.
func field(i uint32, lowest, bits int) uint32 { return i >> lowest & (1<<bits - 1) }
func signed(i uint32, lowest, bits int) uint64 {
	return uint64(int32(i<<(32-lowest-bits)) >> (32 - bits))
}

// step runs one instruction. It reports false if it does not know it, and a bad address sets c.fault.
func (c *CPU) step() bool {
	i := binary.LittleEndian.Uint32(c.code[c.pc-codeAt:])
	d, n, m := field(i, 0, 5), field(i, 5, 5), field(i, 16, 5)
	wide, here := i>>31 == 1, c.pc
	c.pc += 4
	c.counts.Instructions++
	switch top := i >> 24; {
	case top&0x3f == 0x39: // ldr, ldrb, str and strb, with an offset in units of their size
		c.transfer(i, d, c.x[n]+uint64(field(i, 10, 12))<<(i>>30))
	case i&0xffe0fc00 == 0x8b204000: // add an address that has no sign
		c.x[d] = c.x[n] + uint64(uint32(c.get(m)))
	case top == 0x11, top == 0x51, top == 0xd1: // add or sub a constant
		amount := uint64(field(i, 10, 12))
		if top != 0x11 {
			amount = -amount
		}
		if c.x[d] = c.x[n] + amount; !wide {
			c.set(d, false, c.x[d])
		}
	case top == 0x54: // b.cond
		if c.holds(field(i, 0, 4)) {
			c.pc = here + 4*signed(i, 5, 19)
		}
	case top == 0x71: // cmp; the shift makes both signed and unsigned comparisons right in 64 bits
		c.left, c.right = c.get(n)<<32, uint64(field(i, 10, 12))<<32
	case top == 0x6b:
		c.left, c.right = c.get(n)<<32, c.get(m)<<32
	case top == 0x2a:
		c.set(d, false, c.get(n)|c.get(m))
	case top == 0x0b:
		c.set(d, false, c.get(n)+c.get(m)<<field(i, 10, 6))
	case top == 0x4b:
		c.set(d, false, c.get(n)-c.get(m))
	case top&0x7c == 0x14: // b, and bl, which links
		if c.pc = here + 4*signed(i, 0, 26); wide {
			c.x[30] = here + 4
		}
	case top == 0xd6: // br, blr and ret
		if c.pc = c.get(n); field(i, 21, 1) == 1 {
			c.x[30] = here + 4
		}
	case top == 0x52: // mov a constant, or its complement, and movk
		c.set(d, false, uint64(field(i, 5, 16)))
	case top == 0x12:
		c.set(d, false, ^uint64(field(i, 5, 16)))
	case top == 0x72:
		c.set(d, false, c.get(d)&0xffff|uint64(field(i, 5, 16))<<16)
	case i&0xffe0fc00 == 0xeb206000: // cmp the stack's address
		c.left, c.right = c.x[n], c.get(m)
	case i&0xffe00c00 == 0xf8000c00: // push, and pop
		c.x[n] += signed(i, 12, 9)
		c.transfer(i, d, c.x[n])
	case i&0xffe00c00 == 0xf8400400:
		c.transfer(i, d, c.x[n])
		c.x[n] += signed(i, 12, 9)
	case i&0xffe0fc00 == 0xf8605800: // ldr from a table
		c.transfer(i, d, c.x[n]+uint64(uint32(c.get(m)))<<3)
	case i&0xffe0fc00 == 0x8b20c000: // add an offset that has a sign
		c.x[d] = c.x[n] + uint64(c.W(m))
	case i&0x7fe0fc00 == 0x1b007c00: // mul
		c.set(d, wide, c.get(n)*c.get(m))
	case top == 0x0a:
		c.set(d, false, c.get(n)&c.get(m))
	case top == 0x4a:
		c.set(d, false, c.get(n)^c.get(m))
	case i&0xfffffc00 == 0x93407c00: // sxtw
		c.set(d, true, uint64(c.W(n)))
	case i&0xffc0fc00 == 0x9340fc00: // asr, of 64 bits
		c.set(d, true, uint64(int64(c.get(n))>>field(i, 16, 6)))
	case i&0xffff0fe0 == 0x1a9f07e0: // cset has the opposite of its condition
		if c.SetW(d, 0); !c.holds(field(i, 12, 4)) {
			c.SetW(d, 1)
		}
	default:
		return c.divideOrShift(i&0xffe0fc00, d, c.W(n), c.W(m)) || c.more != nil && c.more(c, i)
	}
	return true
}

func (c *CPU) divideOrShift(form, d uint32, x, y int32) bool {
	switch {
	case form&^0x400 == 0x1ac00800 && y == 0:
		c.SetW(d, 0)
	case form == 0x1ac00c00:
		c.SetW(d, x/y)
	case form == 0x1ac00800:
		c.SetW(d, int32(uint32(x)/uint32(y)))
	case form == 0x1ac02000:
		c.SetW(d, x<<(y&31))
	case form == 0x1ac02400:
		c.SetW(d, int32(uint32(x)>>(y&31)))
	case form == 0x1ac02800:
		c.SetW(d, x>>(y&31))
	default:
		return false
	}
	return true
}

// holds tests a condition. Each odd one is the opposite of the one before it.
func (c *CPU) holds(condition uint32) (yes bool) {
	switch condition &^ 1 {
	case 0:
		yes = c.left == c.right
	case 2:
		yes = c.left >= c.right
	case 8:
		yes = c.left > c.right
	case 10:
		yes = int64(c.left) >= int64(c.right)
	case 12:
		yes = int64(c.left) > int64(c.right)
	}
	return yes != (condition&1 == 1)
}

// transfer is a load or a store of register t. The top two bits give its size.
func (c *CPU) transfer(i, t uint32, address uint64) {
	bytes := c.at(address, 1<<(i>>30))
	if field(i, 22, 1) == 1 {
		c.counts.Loads++
		c.set(t, true, number(bytes))
		return
	}
	c.counts.Stores++
	if len(bytes) == 4 { // for speed
		binary.LittleEndian.PutUint32(bytes, uint32(c.get(t)))
		return
	}
	for k := range bytes {
		bytes[k] = byte(c.get(t) >> (8 * k))
	}
}

func number(bytes []byte) (n uint64) {
	if len(bytes) == 4 { // for speed
		return uint64(binary.LittleEndian.Uint32(bytes))
	}
	for k, b := range bytes {
		n |= uint64(b) << (8 * k)
	}
	return n
}
