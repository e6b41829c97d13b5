// Package stepper shows a module running: as lines of text for -step, and as a
// recording for the playground. Package [step] runs it. This one adds what the
// machine has no use for: names, places in the source, and the objects in memory.
package stepper

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

// A Run is a program to step through.
type Run struct {
	Module  *wasm.Module
	Host    step.Host
	Heap    Heap        // nil if there is none to draw
	Most    int         // steps
	Runtime bool        // whether to step into the run-time system, where a call is otherwise one step
	Enough  func() bool // if set, is asked now and then whether to stop sooner
}

// ErrStopped is the end of a run that has taken its most steps, or enough.
var ErrStopped = errors.New("stopped")

// A Crash is a trap with its place.
type Crash struct {
	Cause string
	Stack []wasm.FuncIndex // innermost first
}

func (c *Crash) Error() string { return c.Cause }

// A walk is a run under way.
type walk struct {
	Run
	machine  *step.Machine
	calls    []*call // one for each of the machine's
	steps    int
	listings map[wasm.FuncIndex]*listing

	skipped int          // instructions that are not shown
	advance func() error // instruction, or what a recorder makes of it
}

// A call is a frame, with what has been seen of it.
type call struct {
	*step.Frame
	*listing
	holders  []source.Span // the variable that each local was last set for
	depth    int           // how many calls are shown, from the outermost to this one
	tags     tags
	recorded int // while it waits, 1 more than the index of its frame in a recording
}

// A move is one step: an instruction that is shown, and those of the run-time system that follow it.
type move struct {
	*call     // that took it
	at    int // the instruction
}

// start runs up to the first instruction that is shown.
func (w *walk) start() (err error) {
	entry := "start"
	if _, command := w.Module.Exported("_start"); command {
		entry = "_start"
	}
	if w.machine, err = step.Start(w.Module, w.Host, entry); err != nil {
		return err
	}
	w.listings = map[wasm.FuncIndex]*listing{}
	w.follow()
	return w.skip()
}

// top returns the call that is running, or nil if the run is over.
func (w *walk) top() *call {
	if len(w.calls) == 0 {
		return nil
	}
	return w.calls[len(w.calls)-1]
}

// next takes a step. It returns no move if it may not.
func (w *walk) next() (mv move, err error) {
	// The machine trusts the module, but a student's compiler may leave too little on the stack.
	defer func() {
		if problem := recover(); problem != nil {
			if _, outOfRange := problem.(runtime.Error); !outOfRange {
				panic(problem)
			}
			err = fmt.Errorf("step %d cannot be taken: the module is not valid, and -run says why", w.steps)
		}
	}()
	mv = move{w.top(), w.top().Next}
	if !mv.finishes() {
		if w.steps == w.Most || w.hasHadEnough(w.steps+1) {
			return move{}, ErrStopped
		}
		w.steps++
	}
	if err := w.advance(); err != nil {
		return mv, err
	}
	return mv, w.skip()
}

func (w *walk) hasHadEnough(count int) bool { return count%256 == 0 && w.Enough != nil && w.Enough() }

// finishes reports whether a move is the end of the main expression, which is not counted as a step.
func (mv move) finishes() bool { return mv.depth == 1 && mv.at == len(mv.rows)-1 }

// skip runs the instructions that are not shown.
func (w *walk) skip() error {
	for w.top() != nil && w.top().hidden {
		if w.skipped++; w.hasHadEnough(w.skipped) {
			return ErrStopped
		}
		if err := w.advance(); err != nil {
			return err
		}
	}
	return nil
}

func (w *walk) instruction() error {
	c := w.top()
	if instr := c.Instr(); instr.Op == wasm.OpLocalSet || instr.Op == wasm.OpLocalTee {
		c.holders[instr.Arg] = c.rows[c.Next].variable
	}
	err := w.machine.Step()
	if trap, ok := err.(step.Trap); ok {
		crash := &Crash{Cause: cmp.Or(w.Module.Cause(c.Func), string(trap))}
		for i := len(w.calls) - 1; i >= 0; i-- {
			crash.Stack = append(crash.Stack, w.calls[i].Func)
		}
		return crash
	} else if err == step.Exit(0) {
		w.calls = nil
		return nil
	} else if err == nil {
		w.follow()
	}
	return err
}

// follow brings calls up to date with an instruction that may have ended a call, begun one, or both.
func (w *walk) follow() {
	frames := w.machine.Calls
	if n := len(w.calls); n > len(frames) || n > 0 && w.calls[n-1].Frame != frames[n-1] {
		w.calls = w.calls[:n-1]
	}
	if len(w.calls) == len(frames) {
		return
	}
	f := frames[len(frames)-1]
	c := &call{Frame: f, listing: w.listing(f.Func), holders: make([]source.Span, len(f.Locals))}
	c.tags.locals = make([]tag, len(f.Locals))
	if caller := w.top(); caller != nil {
		c.depth = caller.depth
	}
	if !c.hidden {
		c.depth++
	}
	w.calls = append(w.calls, c)
}

// overwritten returns the variable that a move meant to read, and the other one that it found in that local.
func (mv move) overwritten() (meant, found source.Span, ok bool) {
	r := mv.rows[mv.at]
	if r.instr.Op != wasm.OpLocalGet {
		return meant, found, false
	}
	meant, found = r.variable, mv.holders[r.instr.Arg]
	return meant, found, meant != found && meant != source.Span{} && found != source.Span{}
}
