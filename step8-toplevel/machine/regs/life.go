package regs

import (
	"iter"
	"slices"

	"example.com/vareffect/step8-toplevel/flow/dataflow"
	"example.com/vareffect/step8-toplevel/flow/graph"
)

// A Func is a function, with what an allocator needs to know of it.
type Func struct {
	*graph.Func
	Why map[*graph.Value]string // unless it is nil, an allocator may say here why it spilled a value

	out    []*dataflow.Set
	lives  []Life
	wishes []int8         // one more than the register that a call has it in
	feeds  []*graph.Value // a phi that it is an argument of
	last   []int32        // its last use in the current block
}

// A Life is the stretch of a function, by the IDs of its values, in which one of them may still be read.
// It starts where that is made, and ends at its last use, whose result may take its place.
type Life struct {
	Value      *graph.Value
	Start, End int
	Cost       float64 // a guess at the loads and stores that it would take in the frame
}

// Survey looks at f. Cold says which blocks seldom run, and fixed which values have a place already, by their IDs.
func Survey(f *graph.Func, cold []bool, fixed func(*graph.Value) bool) *Func {
	s := &Func{Func: f, lives: make([]Life, f.Size), wishes: make([]int8, f.Size), feeds: make([]*graph.Value, f.Size), last: make([]int32, f.Size)}
	_, s.out = dataflow.Live(f)
	oftens := frequencies(f, cold)
	var later *dataflow.Set
	var ending []*graph.Value
	for _, b := range slices.Backward(f.Blocks) {
		often := oftens[b.ID]
		ending, later = s.out[b.ID].Minus(later).AppendTo(ending[:0]), s.out[b.ID]
		for _, v := range ending {
			s.lives[v.ID].End = max(s.lives[v.ID].End, int(b.Exit().ID))
		}
		eachUse(b, func(v, user *graph.Value, position int) {
			life := &s.lives[v.ID]
			life.End, life.Cost = max(life.End, int(user.ID)), life.Cost+often
			if user.Op == graph.Jump {
				s.feeds[v.ID] = b.Succs[0].Phis[position]
			} else if user.Op.Calls() || user == b.Exit() && user.Op != graph.Branch {
				s.wishes[v.ID] = int8(min(position, len(Holders{})) + 1)
			}
		})
		for _, list := range [2][]*graph.Value{b.Phis, b.Values} {
			for _, v := range list {
				s.lives[v.ID].Cost += often
			}
		}
	}
	for v := range f.Values() {
		if life := &s.lives[v.ID]; life.End > 0 && !fixed(v) {
			life.Value, life.Start = v, int(v.ID)
		}
		if v.Op == graph.Param {
			s.wishes[v.ID] = int8(min(int(v.Arg), len(Holders{})) + 1)
		} else if v.Op.Calls() && s.wishes[v.ID] == 0 {
			s.wishes[v.ID] = 1
		}
	}
	return s
}

// frequencies guesses how often each block runs: a loop turns 8 times, and a branch that stays in it goes each way alike.
func frequencies(f *graph.Func, cold []bool) []float64 {
	often, depths := make([]float64, len(f.Blocks)), f.LoopDepths()
	often[0] = 1
	for _, b := range f.Blocks {
		if b.IsHeader() {
			often[b.ID] *= 8
		}
		for i, next := range b.Succs {
			switch other := b.Succs[len(b.Succs)-1-i]; {
			case next.ID <= b.ID:
			case cold[next.ID] && !cold[b.ID]:
				often[next.ID] += often[b.ID] / 1000
			case depths[next.ID] < depths[b.ID]:
				often[next.ID] += often[b.ID] / 8
			case other == next || cold[other.ID] || depths[other.ID] < depths[b.ID]:
				often[next.ID] += often[b.ID]
			default:
				often[next.ID] += often[b.ID] / 2
			}
		}
	}
	return often
}

// eachUse visits what b reads, but for constants. The arguments that it brings to phis are read by its jump.
func eachUse(b *graph.Block, visit func(v, user *graph.Value, position int)) {
	for _, user := range b.Values {
		for i, v := range user.Args {
			if v.Op != graph.Const {
				visit(v, user, i)
			}
		}
	}
	for _, next := range b.Succs {
		for i, phi := range next.Phis {
			if v := phi.Args[b.Way]; v.Op != graph.Const {
				visit(v, b.Exit(), i)
			}
		}
	}
}

// Lives returns those of the values that need a place, in the order in which they start.
func (f *Func) Lives() []Life {
	return slices.DeleteFunc(slices.Clone(f.lives), func(l Life) bool { return l.Value == nil })
}

// Placed yields the values of b that need a place.
func (f *Func) Placed(b *graph.Block) iter.Seq[*graph.Value] {
	return func(yield func(*graph.Value) bool) {
		exit := int(b.Exit().ID)
		for _, life := range f.lives[exit+1-len(b.Values)-len(b.Phis) : exit] {
			if life.Value != nil && !yield(life.Value) {
				return
			}
		}
	}
}

// Enter makes b the block that [Func.LiveAfter] is asked about.
func (f *Func) Enter(b *graph.Block) {
	eachUse(b, func(v, user *graph.Value, _ int) { f.last[v.ID] = user.ID })
}

// LiveAfter reports whether v is still to be read once at has read its arguments.
func (f *Func) LiveAfter(v, at *graph.Value) bool {
	last := f.last[v.ID] // if it is outside the block, it is left over from another
	return at.ID < last && last <= at.Block.Exit().ID || f.out[at.Block.ID].Has(v)
}

// Slots shares the frame among the values that have no register, as step 7 shares locals. It returns each one's slot by its ID.
func (f *Func) Slots(colour []int) (slot map[int32]int32, count int32) {
	slot = map[int32]int32{}
	ended := map[int][]int32{}
	var free []int32
	for id, life := range f.lives {
		if free = append(free, ended[id]...); life.Value == nil || colour[id] != InFrame {
			continue
		}
		if len(free) == 0 {
			free, count = append(free, count), count+1
		}
		mine := free[len(free)-1]
		slot[int32(id)], ended[life.End], free = mine, append(ended[life.End], mine), free[:len(free)-1]
	}
	return slot, count
}
