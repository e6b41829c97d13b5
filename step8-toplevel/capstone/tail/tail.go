// Package tail makes recursion a loop. When a function's call of itself is the last
// thing that it does, nothing of the old call is needed any more: the arguments can
// go into the parameters, and the function can jump back to its start.
package tail

import (
	"fmt"

	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/toplevel"
	"example.com/vareffect/wasm"
)

// Jumps rewrites each recursive function of a compiler, once its code is finished.
type Jumps struct {
	// Early is all that has been given to [Jumps.AddEarly].
	Early func(wasm.Instr) bool
	c     *capture.Compiler
}

// Add gives c tail calls.
func Add(c *capture.Compiler) *Jumps {
	j := &Jumps{c: c}
	c.OnRecursive(j.rewrite)
	return j
}

// AddEarly picks out instructions that tidy up after a call, but could as well
// run before a function's call of itself. They must leave the stack as it is.
func (j *Jumps) AddEarly(tidies func(wasm.Instr) bool) {
	earlier := j.Early
	j.Early = func(instr wasm.Instr) bool { return tidies(instr) || earlier != nil && earlier(instr) }
}

func (j *Jumps) rewrite(self *toplevel.Function) {
	f := j.c.Module.Func(self.Index)
	var instrs []wasm.Instr
	var pieces []wasm.Code // one for each
	for instr, label := range f.Body.Labelled() {
		instrs, pieces = append(instrs, instr), append(pieces, wasm.Label(instr.Code(), label))
	}
	start, calls := &wasm.Target{Value: true}, 0
	for i, tidy := range j.tailCalls(instrs, self.Index) {
		unchanged := passedOn(instrs[:i], len(f.Params))
		clear(pieces[i-unchanged : i])
		jump := wasm.Seq(setParams(len(f.Params)-unchanged), tidy, wasm.Br(start))
		pieces[i] = wasm.InPlaceOf(pieces[i], jump)
		calls++
	}
	if calls == 0 {
		return
	}
	f.Body = wasm.Loop(start, wasm.Seq(pieces...)).Assemble()
	// A function that the jumps would make too large keeps its calls.
	if j.c.Module.Define(self.Index, f) == nil && j.c.Explain != nil {
		fmt.Fprintf(j.c.Explain, ";; fun %s (%s): tail calls of itself: %d; each is a jump to the start of a loop\n", self.Name, self.Name.Position(), calls)
	}
}

// setParams pops the arguments into the first n parameters. All have been computed
// by then, so none sees another's new value.
func setParams(n int) (code wasm.Code) {
	for param := n - 1; param >= 0; param-- {
		code = wasm.Seq(code, wasm.LocalSet(param))
	}
	return code
}

// passedOn counts the last arguments that are just their own parameter, as captured variables are.
func passedOn(before []wasm.Instr, params int) (n int) {
	for n < params && before[len(before)-1-n] == (wasm.Instr{Op: wasm.OpLocalGet, Arg: int32(params - 1 - n)}) {
		n++
	}
	return n
}
