// Package asm is what the two machines have in common: instructions on places,
// and code that they are encoded into.
package asm

import "example.com/vareffect/step8-toplevel/flow/graph"

// A Target is a machine.
type Target interface {
	Shape() Shape
	// Encode appends the machine's own instructions for i. An operand may be in any kind of place.
	Encode(*Code, Instr)
	// Patch returns the last four bytes of a jump or a call, made to go some bytes on from where it ends.
	Patch(last uint32, distance int) uint32
	// Frame returns the bytes that a call takes from the stack if it has so many for its slots, and where its return address is.
	Frame(slots int32) (size, link int32)
}

// A Shape is the rest of what there is to know about a machine.
type Shape struct {
	// Registers has the names of those for values, then those for hot globals, and last the spare one.
	// The first few also take a call's arguments, and the very first its result. A call may change any that is for values.
	Registers         []string
	Values, Arguments int
	Preamble          string // what an assembler must be told
	ELF               uint16 // the machine's number in an executable
}

// Spare is a register that holds no value. What is put there lasts through Moves, and may then be the X of a Load or a Store.
func (s Shape) Spare() Place { return Place{Register, int32(len(s.Registers) - 1)} }

// A Place is where a number is.
type Place struct {
	Kind Kind
	N    int32
}

// A Kind is what a place's N means.
type Kind uint8

// The kinds of place.
const (
	Nowhere  Kind = iota
	Register      // its index in [Shape.Registers]
	Constant      // the number itself
	Slot          // an offset among the slots of the frame
	Static        // an offset from the memory's start, below it; see [Image]
)

// An Instr is one step of a program, which a machine may need a few instructions of its own for.
type Instr struct {
	Op      Op
	How     graph.Op
	D, X, Y Place
	N       int32
	To      Label
	For     *graph.Value // what it helps to compute, if anything
}

// An Op is what an Instr does.
type Op uint8

// The operations.
const (
	Mark      Op = iota // the label To is here; N, unless it is 0, is a multiple of bytes that it is faster at
	Move                // D = X
	Math                // D = X How Y, for the binary operations that package graph names; a division does not trap
	Scale               // D = X + (Y << N), for N from 1 to 3
	High                // D = (X * Y) >> N, in 64 bits; the constant Y has no sign
	Load                // D = the memory at X + N; How is Load or Load8
	Store               // the memory at X + N = Y; How is Store or Store8
	Jump                // go to To
	JumpIf              // go to To if X How Y
	Call                // call To
	CallTable           // call the address that is entry X of the static table at N
	JumpTable           // or go to it
	Enter               // go to To if the stack is full, or else make a frame with N bytes of slots
	Leave               // take that frame down
	Return
	Start  // set the registers of an executable, whose stack starts N bytes below its memory and may have X bytes
	System // make Linux's call N; the register X, if there is one, has an address in the memory
)

// Opposite returns the comparison that holds when op does not.
func Opposite(op graph.Op) graph.Op { return opposites[op] }

var opposites = [...]graph.Op{
	graph.Eq: graph.Ne, graph.LtS: graph.GeS, graph.GtS: graph.LeS, graph.LtU: graph.GeU, graph.GtU: graph.LeU,
	graph.Ne: graph.Eq, graph.GeS: graph.LtS, graph.LeS: graph.GtS, graph.GeU: graph.LtU, graph.LeU: graph.GtU,
}
