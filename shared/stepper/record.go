package stepper

import (
	"errors"
	"slices"
	"strings"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

// mostRecorded is how many values a recording may have, which a page has to hold.
const mostRecorded = 500_000

type recorder struct {
	*walk
	Recording
	picture
	functions map[*listing]int
	variables map[source.Span]int
	shown     []int32 // the globals, as they were last recorded
	size      int

	era            tag
	globals, words []tag // those of the memory reach as far as the last that has held an address
	pushed         bool  // whether the last instruction left a new value on the stack
}

// Record runs a program, with no use for the host's Out and Err. Show formats its result.
func (r Run) Record(show func(int32) string) *Recording {
	var printed strings.Builder
	r.Host.Out, r.Host.Err = &printed, &printed
	w := &walk{Run: r}
	rec := &recorder{walk: w, functions: map[*listing]int{}, variables: map[source.Span]int{{}: 0}, era: 1}
	rec.Recording = Recording{
		Variables: []variable{{}}, Globals: r.Module.GlobalIDs(), Frames: []frame{}, Objects: []object{}, Statics: map[int32]string{},
	}
	w.advance, rec.globals = rec.tagged, make([]tag, len(rec.Globals))
	rec.startPicture()

	err := w.start()
	for err != ErrStopped {
		s := state{Frame: -1, Printed: printed.String()}
		printed.Reset()
		if err != nil || w.top() == nil {
			rec.States = append(rec.States, s)
			break
		}
		rec.state(s)
		if err = ErrStopped; rec.size <= mostRecorded {
			_, err = w.next()
		}
	}
	rec.Hides = w.skipped > 0
	switch _, exited := errors.AsType[step.Exit](err); {
	case err == nil:
		rec.Ending, rec.Text = "result", show(w.machine.Result)
	case err == ErrStopped:
		rec.Ending = "stopped"
	case exited: // it has said why itself
		rec.Ending = "trap"
	default:
		rec.Ending, rec.Text = "trap", err.Error()
	}
	return &rec.Recording
}

// state completes s, and records it.
func (r *recorder) state(s state) {
	r.drawHeap()
	s.Frame, s.Era, s.Pushed, s.Collected = r.frame(len(r.calls)-1), r.era, r.pushed, r.collected
	if !slices.Equal(r.shown, r.machine.Globals) {
		r.shown = slices.Clone(r.machine.Globals)
		s.Globals = r.shown
	}
	if r.collector != nil {
		s.Roots, s.MoreRoots = r.roots()
	}
	r.States, r.collected = append(r.States, s), false
}

// frame records a call and those that wait for it, or if it is hidden, only those. It returns an index, or -1 for none.
func (r *recorder) frame(depth int) int {
	for depth >= 0 && r.calls[depth].hidden {
		depth--
	}
	if depth < 0 {
		return -1
	}
	c := r.calls[depth]
	if depth < len(r.calls)-1 && c.recorded > 0 {
		return c.recorded - 1
	}
	f := frame{r.function(c), c.Next, r.frame(depth - 1), r.values(c.Stack, c.tags.stack), r.values(c.Locals, c.tags.locals), make([]int, len(c.holders))}
	for i, holder := range c.holders {
		f.Holders[i] = r.variable(holder)
	}
	r.Frames, c.recorded = append(r.Frames, f), 0
	if depth < len(r.calls)-1 { // it stays as it is until it runs again
		c.recorded = len(r.Frames)
	}
	return len(r.Frames) - 1
}

func (r *recorder) values(numbers []int32, tags []tag) []value {
	values := make([]value, len(numbers))
	for i, n := range numbers {
		values[i] = value{n, int32(tags[i])}
	}
	r.size += len(values)
	return values
}

func (r *recorder) function(c *call) int {
	if i, ok := r.functions[c.listing]; ok {
		return i
	}
	f := function{Name: r.name(c.Func), Params: c.params, Locals: c.locals}
	for _, row := range c.rows[:min(len(c.rows), mostRecorded)] {
		f.Lines = append(f.Lines, line{row.text, r.variable(row.variable), row.place()})
	}
	r.functions[c.listing], r.Functions, r.size = len(r.Functions), append(r.Functions, f), r.size+len(f.Lines)
	return len(r.Functions) - 1
}

// variable returns an index, which is 0 for none.
func (r *recorder) variable(name source.Span) int {
	if _, ok := r.variables[name]; !ok {
		r.variables[name], r.Variables = len(r.Variables), append(r.Variables, variable{name.String(), Phrase{name, name}.place()})
	}
	return r.variables[name]
}

// place is the row's phrase. A let's store is better shown by the name that it binds.
func (r row) place() place {
	if r.instr.Op == wasm.OpLocalSet && r.variable != (source.Span{}) && r.variable.Compare(r.origin.First) >= 0 {
		return Phrase{r.variable, r.variable}.place()
	}
	return r.origin.place()
}

// place is as much of a phrase as is on its first line.
func (p Phrase) place() place {
	from, _ := p.First.Columns()
	_, to := p.Last.Columns()
	if p.Last.Line() != p.First.Line() {
		to = -1
	}
	return place{p.First.Line(), from, to}
}
