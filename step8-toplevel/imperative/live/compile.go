// Package live compiles loops. Step 7 frees a local at its variable's last read in the
// text, but in a loop that read comes round again. So a handler around each loop watches
// which variables are asked about, and the loop's end counts as one more use of each.
package live

import (
	"fmt"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step3-eff/effect"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/wasm"
)

// Loops knows which loop each variable must outlast.
type Loops struct {
	c       *capture.Compiler
	outlast map[*alloc.Variable]*loop
}

type loop struct {
	at       source.Span
	keeps    []*alloc.Variable
	end      wasm.Code // their last uses, which come to no instruction
	finished bool
}

// New returns the loops of the program that c compiles.
func New(c *capture.Compiler) *Loops { return &Loops{c, map[*alloc.Variable]*loop{}} }

// While runs body for as long as cond gives anything but 0. Neither it nor body leaves a value.
func (ls *Loops) While(at source.Span, cond, body alloc.Comp) alloc.Comp {
	return ls.watch(at, effect.Lift2(func(cond, body wasm.Code) wasm.Code {
		again := new(wasm.Target)
		turn := wasm.When(cond, wasm.Seq(body, wasm.Br(again)), wasm.Code{})
		return wasm.MarkImpure(wasm.Loop(again, turn)) // it may never end
	}, cond, body))
}

// watch puts the handler around code that may run more than once. Only questions about
// variables from outside get as far as this handler; the others are answered inside.
func (ls *Loops) watch(at source.Span, repeated alloc.Comp) alloc.Comp {
	l := &loop{at: at}
	watched := capture.WatchReads(repeated, func(v *alloc.Variable) { ls.note(l, v) })
	return effect.Map(watched, func(code wasm.Code) wasm.Code {
		l.finished = true
		ls.explain(l)
		return wasm.Seq(code, wasm.Deferred(&l.end))
	})
}

// note records that l asks about v. Of two such loops, v must outlast the one that ends later.
func (ls *Loops) note(l *loop, v *alloc.Variable) {
	if other := ls.outlast[v]; other != nil && !other.finished {
		return // that one is l itself, or is around l
	}
	ls.outlast[v], l.keeps = l, append(l.keeps, v)
}

// Asking returns the last loop that asks about v, unless only dropped code reads v.
// If there is one v must be stored: inlined, it would be computed at every turn.
func (ls *Loops) Asking(v *alloc.Variable) (loop source.Span, ok bool) {
	if l := ls.outlast[v]; l != nil && v.Uses > 0 {
		return l.at, true
	}
	return loop, false
}

// Keep makes v's local last to the end of that loop.
func (ls *Loops) Keep(v *alloc.Variable) {
	if _, asked := ls.Asking(v); asked {
		l := ls.outlast[v]
		l.end = wasm.Seq(l.end, touch(v))
	}
	delete(ls.outlast, v)
}

// touch counts as a use of v, but comes to no instruction.
func touch(v *alloc.Variable) wasm.Code { return v.Use(func(int) wasm.Code { return wasm.Code{} }) }

func (ls *Loops) explain(l *loop) {
	if ls.c.Explain != nil {
		fmt.Fprintf(ls.c.Explain, ";; loop (%s): keeps live to its end: %s\n", l.at.Position(), alloc.Names(l.keeps))
	}
}
