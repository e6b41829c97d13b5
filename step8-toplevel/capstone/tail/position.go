package tail

import (
	"iter"
	"slices"

	"example.com/vareffect/wasm"
)

// A future is what is left to do at some point of a function.
type future struct {
	work bool      // anything but leaving blocks, and tidying up
	tidy wasm.Code // otherwise, the tidying
}

// tailCalls yields the position of each call of self after which there is no work, with
// the tidying that would follow it. It reads backwards, so it always knows the future.
func (j *Jumps) tailCalls(instrs []wasm.Instr, self wasm.FuncIndex) iter.Seq2[int, wasm.Code] {
	call := wasm.Instr{Op: wasm.OpCall, Arg: int32(self)}
	return func(yield func(int, wasm.Code) bool) {
		var now future
		var afterBlock []future // for each block that we are in
		for i, instr := range slices.Backward(instrs) {
			if instr == call && !now.work && !yield(i, now.tidy) {
				return
			}
			switch op := instr.Op; {
			case op == wasm.OpEnd:
				afterBlock = append(afterBlock, now)
			case op == wasm.OpElse: // the first branch goes on where the second does
				now = afterBlock[len(afterBlock)-1]
			case op == wasm.OpIf, op == wasm.OpBlock, op == wasm.OpLoop:
				now, afterBlock = future{work: true}, afterBlock[:len(afterBlock)-1]
			case j.Early != nil && j.Early(instr):
				now.tidy = wasm.Seq(instr.Code(), now.tidy)
			default:
				now = future{work: true}
			}
		}
	}
}
