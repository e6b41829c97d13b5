// Package msub adds one instruction to the encoder and to the emulator.
package msub

import (
	"encoding/binary"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/machine/arm64"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/emulate"
)

// Encode returns "msub Wd, Wn, Wm, Wa".
func Encode(d, n, m, a uint32) uint32 {
	// BEGIN SOLUTION
	return 0x1b008000 | m<<16 | a<<10 | n<<5 | d
	// END SOLUTION
}

// Emulate runs an instruction if it is an msub, and reports whether it was.
func Emulate(c *emulate.CPU, instruction uint32) bool {
	// BEGIN SOLUTION
	if instruction&0xffe08000 != 0x1b008000 {
		return false
	}
	d, n, m, a := instruction&31, instruction>>5&31, instruction>>16&31, instruction>>10&31
	c.SetW(d, c.W(a)-c.W(n)*c.W(m))
	return true
	// END SOLUTION
}

// Target is arm64, but for a signed remainder of registers.
type Target struct{ arm64.Target }

// Encode has the quotient in the spare register, and takes that many divisors from X.
func (t Target) Encode(code *asm.Code, i asm.Instr) {
	if i.Op != asm.Math || i.How != graph.RemS || i.D.Kind != asm.Register || i.X.Kind != asm.Register || i.Y.Kind != asm.Register {
		t.Target.Encode(code, i)
		return
	}
	quotient := t.Shape().Spare()
	t.Target.Encode(code, asm.Instr{Op: asm.Math, How: graph.DivS, D: quotient, X: i.X, Y: i.Y})
	d, n, m, a := arm64.Number(i.D), arm64.Number(quotient), arm64.Number(i.Y), arm64.Number(i.X)
	code.Put(binary.LittleEndian.AppendUint32(nil, Encode(d, n, m, a)), "msub w%d, w%d, w%d, w%d", d, n, m, a)
}
