// Package regs gives each value a register, or else a slot in the frame. It is step 7's
// problem again: two values conflict if one is made while the other is still to be read.
package regs

import (
	"fmt"
	"slices"

	"example.com/vareffect/step8-toplevel/flow/graph"
)

// An Allocator returns each value's register, by the value's ID. That is a number below n, or InFrame.
type Allocator func(f *Func, n int) []int

// InFrame is the register of a value that has none.
const InFrame = -1

// Holders says which value is in each register.
type Holders [16]*graph.Value

// Colour is our [Allocator]. In SSA form a value is made before all its uses, so one walk from the
// top meets each value just when its conflicts are known: they are the values that hold registers now.
func Colour(f *Func, n int) []int {
	colour := slices.Repeat([]int{InFrame}, f.Size)
	atEnd := make([]Holders, len(f.Blocks))
	for _, b := range f.Blocks {
		var holders Holders
		if f.Enter(b); b.Dominator != nil {
			holders = atEnd[b.Dominator.ID]
		}
		for v := range f.Placed(b) {
			for r, holder := range holders[:n] {
				if holder != nil && (colour[holder.ID] == InFrame || !f.LiveAfter(holder, v)) {
					holders[r] = nil
				}
			}
			r := f.choose(v, holders[:n], colour)
			if r == InFrame {
				r = f.evict(v, holders[:n], colour)
			}
			if colour[v.ID] = r; r != InFrame {
				holders[r] = v
			}
		}
		atEnd[b.ID] = holders
	}
	return colour
}

// evict finds a register for v when all are taken. The value that is cheapest to keep in
// the frame goes there for all its life, which can only take conflicts away. That may be v.
func (f *Func) evict(v *graph.Value, holders []*graph.Value, colour []int) int {
	cheapest := v
	for _, holder := range holders {
		if f.worth(holder) < f.worth(cheapest) {
			cheapest = holder
		}
	}
	if f.Why != nil && len(holders) > 0 {
		f.Why[cheapest] = fmt.Sprintf("; no register was free for %s, and the worths were %s: %.1f", v, v, f.worth(v))
		for _, holder := range holders {
			f.Why[cheapest] += fmt.Sprintf(", %s: %.1f", holder, f.worth(holder))
		}
	}
	r := colour[cheapest.ID]
	colour[cheapest.ID] = InFrame
	return r
}

// worth is the loads and stores that a register saves, for each step that it is held.
func (f *Func) worth(v *graph.Value) float64 {
	life := f.lives[v.ID]
	return life.Cost / float64(life.End-life.Start)
}

// choose returns a free register, and if it can, one that saves a move.
func (f *Func) choose(v *graph.Value, holders []*graph.Value, colour []int) int {
	free := func(r int) bool { return 0 <= r && r < len(holders) && holders[r] == nil }
	if phi := f.feeds[v.ID]; phi != nil && free(colour[phi.ID]) {
		return colour[phi.ID]
	}
	if wish := int(f.wishes[v.ID]) - 1; free(wish) {
		return wish
	}
	for _, arg := range v.Args {
		if arg.Op != graph.Const && free(colour[arg.ID]) {
			return colour[arg.ID]
		}
	}
	return slices.Index(holders, nil)
}
