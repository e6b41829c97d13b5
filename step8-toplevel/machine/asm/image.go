package asm

import (
	"encoding/binary"
	"io"
	"slices"

	"example.com/vareffect/shared/stepper"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

// An Image is a program that is ready to be loaded. One register, the base, has the address at which the
// module's memory starts. The module's own addresses have no sign, so even a wrong one cannot reach what is below:
//
//	... stack | table, arguments, globals, host, limit | memory ...
//	                                              base ^
type Image struct {
	Code      []byte
	Entry     int
	Table     []int // the offset in Code of each slot's function
	Statics   int   // bytes between the stack and the memory; the table comes first
	Margin    int   // bytes of stack beyond its limit, for a frame that is made just before it is reached
	Pages     int   // of memory, at the start
	Data      []byte
	Constants []byte // for an executable
	Symbols   []Symbol
	Calls     []CallSite // by their offsets
	Causes    []string   // of the traps, by the number that Stop is given
}

// Where an executable has its parts. The emulator has them there too.
const (
	ConstantsAt = 0x30_0000
	CodeAt      = 0x40_0000
	BaseAt      = 1 << 32
)

// StackBytes is the room for frames.
const StackBytes = 256 << 20

// The first two static words. Each has eight bytes.
const (
	LimitAt = -8  // the lowest that the stack may be when a function is entered
	HostAt  = -16 // where to jump to have the host serve a call, if the image is not an executable
)

// A Symbol is a function's part of the code.
type Symbol struct {
	Name       string
	Start, End int
	Func       wasm.FuncIndex // or -1, if it is not one of the module's
}

// SymbolAt returns the one that has the instruction at an offset.
func (im *Image) SymbolAt(offset int) Symbol {
	i, _ := slices.BinarySearchFunc(im.Symbols, offset+1, func(s Symbol, end int) int { return s.End - end })
	return im.Symbols[i]
}

// A CallSite is where a call comes back to, and the frame that it finds there, as [Target.Frame] gives it.
type CallSite struct {
	Offset, Size, Link int32
	Func               wasm.FuncIndex
}

// What code asks of Linux, or of a host in its place. A host finds the number in the fourth register.
const (
	Read   = iota // a descriptor, an address and a count
	Write         // the same
	Map           // an address and a count of bytes, which are to be added to the memory
	Exit          // a status
	Signal        // only of Linux: how to handle one
	Stop          // only of a host: the number of a cause
)

// The causes that every image has.
const (
	Overflow = iota
	Fault
)

// A Host serves the calls of an image that is not an executable.
type Host struct {
	step.Host
	*Image
	Code   uint64 // where that is
	Memory []byte
	Grow   func(bytes int) bool   // makes Memory longer
	Word   func(at uint64) uint64 // reads the stack
}

// WriteTable fills in the start of the statics, for code that is at an address.
func (im *Image) WriteTable(statics []byte, code uint64) {
	for slot, offset := range im.Table {
		binary.LittleEndian.PutUint64(statics[8*slot:], code+uint64(offset))
	}
}

// Serve is given the first four registers, the address to come back to and the stack's. An error ends the run:
// it is a [step.Exit], which may be of 0, or a [*stepper.Crash], or a stream's.
func (h *Host) Serve(args [4]int32, back, stack uint64) (int32, error) {
	switch args[3] {
	case Map:
		if !h.Grow(int(args[1])) {
			return -1, nil
		}
		return 0, nil
	case Exit:
		return 0, step.Exit(args[0])
	case Stop:
		return 0, &stepper.Crash{Cause: h.Causes[args[0]], Stack: h.blame(back, stack, args[0] == Overflow)}
	}
	from, to := uint64(uint32(args[1])), uint64(uint32(args[1]))+uint64(uint32(args[2]))
	if to > uint64(len(h.Memory)) {
		return 0, &stepper.Crash{Cause: h.Causes[Fault]}
	}
	move := h.Out.Write
	if args[3] == Read {
		move = h.In.Read
	} else if args[0] != 1 {
		move = h.Err.Write
	}
	n, err := move(h.Memory[from:to])
	if err == io.EOF {
		err = nil
	}
	return int32(n), err
}

// blame returns the function that stopped. For an overflow it walks up the frames, and
// returns some from half way: those are the recursion's, and not of a helper that it called last.
func (h *Host) blame(back, stack uint64, overflow bool) (funcs []wasm.FuncIndex) {
	for half := stack + StackBytes/2; len(funcs) < 100; {
		i, found := slices.BinarySearchFunc(h.Calls, int32(back-h.Code), func(c CallSite, offset int32) int { return int(c.Offset - offset) })
		if !found {
			break
		} else if !overflow {
			return []wasm.FuncIndex{h.Calls[i].Func}
		} else if stack >= half {
			funcs = append(funcs, h.Calls[i].Func)
		}
		back, stack = h.Word(stack+uint64(h.Calls[i].Link)), stack+uint64(h.Calls[i].Size)
	}
	return funcs
}
