// Package graph is a program as blocks in SSA form. There are no variables: each value
// is made in one place, and whoever uses it points to it.
//
// A pass changes a function as it likes, and then [Func.Tidy] clears up after it.
package graph

import (
	"iter"
	"slices"

	"example.com/vareffect/wasm"
)

// A Program is a module's functions, by their indexes. The module still has the memory and the globals.
type Program struct {
	Module    *wasm.Module
	Funcs     []*Func
	Inside    []wasm.Global // those that are known to point into the memory, so that a load from one cannot trap
	constants map[int32]*Value
	globals   []string // their names in the text
}

// Const returns the value n. Constants are in no block, and equal ones are the same value.
func (p *Program) Const(n int32) *Value {
	if p.constants == nil {
		p.constants = map[int32]*Value{}
	}
	v := p.constants[n]
	if v == nil {
		v = &Value{Op: Const, Arg: n, ID: -1}
		p.constants[n] = v
	}
	return v
}

// A Func is a function.
type Func struct {
	*Program
	Index wasm.FuncIndex
	// Blocks has the entry first, and each block after its predecessors, but for the jumps back to a loop's header.
	// An import has none.
	Blocks []*Block
	Size   int  // how many values there are
	Rare   bool // it is seldom called

	lastBlock, lastValue int32 // the numbers that the text has used
}

// A Block is values that are computed in order, all or none. The last is its exit.
// The two successors of a branch have no other predecessor, so only a jump leads to a phi.
type Block struct {
	ID           int      // its index in Blocks
	Phis, Values []*Value // the entry's Phis are the parameters
	Preds, Succs []*Block // a branch takes the first successor unless its argument is 0
	Way          int      // if the exit is a jump: which predecessor of its successor this is
	Dominator    *Block   // the nearest other block that every path to this one goes through

	first, count int    // those that it dominates have consecutive numbers
	far          *Block // one that is some way up from its Dominator
	leap         int    // and how far
	mergedInto   *Block // by Tidy
	number       int32  // in the text, where it never changes
}

// A Value is an operation on other values. A phi has an argument for each predecessor of its block.
type Value struct {
	Op     Op
	Arg    int32 // a constant's value, a load's or a store's offset, or the index of a parameter, a global or a callee
	Args   []*Value
	Block  *Block
	Source *Source // never nil, but for a constant
	ID     int32   // counts from 0 through the function's blocks, in order; -1 for a constant

	number      int32 // in the text
	replacement *Value
}

// A Source says where a value comes from. Values share them, so make a new one to change one.
type Source struct {
	Func   wasm.FuncIndex // which inlining does not change
	Name   string         // of its variable, if it had one
	Phrase any            // what was given to [wasm.From], if anything
}

// Add puts a new value at the end of b.
func (b *Block) Add(from *Source, op Op, arg int32, args ...*Value) *Value {
	v := &Value{Op: op, Arg: arg, Args: args, Block: b, Source: from}
	if op == Phi || op == Param {
		b.Phis = append(b.Phis, v)
	} else {
		b.Values = append(b.Values, v)
	}
	return v
}

// Jump ends b, and makes it the last predecessor of to.
func (b *Block) Jump(from *Source, to *Block) {
	b.Add(from, Jump, 0)
	b.Link(to)
}

// Link gives b another successor.
func (b *Block) Link(to *Block) {
	b.Way = len(to.Preds)
	b.Succs, to.Preds = append(b.Succs, to), append(to.Preds, b)
}

// Exit is b's last value.
func (b *Block) Exit() *Value { return b.Values[len(b.Values)-1] }

// IsHeader reports whether a loop starts at b: whether some jump comes back to it.
func (b *Block) IsHeader() bool {
	return slices.ContainsFunc(b.Preds, func(pred *Block) bool { return pred.ID >= b.ID })
}

// Choose turns b's branch into a jump to its successor number i.
func (b *Block) Choose(i int) {
	exit := b.Exit()
	exit.Op, exit.Args, b.Succs = Jump, nil, b.Succs[i:i+1]
}

// MoveTo takes v from its block, and puts it just before the exit of another.
func (v *Value) MoveTo(b *Block) {
	v.Block, b.Values = b, slices.Insert(b.Values, len(b.Values)-1, v) // Tidy drops it from the old list
}

// Replace has all that uses v use w, and takes v out. Until the next Tidy, [Value.Now] shows the change.
func (v *Value) Replace(w *Value) { v.replacement = w }

// Remove takes out a value that nothing will use.
func (v *Value) Remove() { v.Block = nil }

// Now returns what has replaced v, or else v.
func (v *Value) Now() *Value {
	now := v
	for now.replacement != nil {
		now = now.replacement
	}
	for v != now { // the next to ask has one step to take
		v.replacement, v = now, v.replacement
	}
	return now
}

// Values yields all of f's values, phis included, in the order of their IDs.
func (f *Func) Values() iter.Seq[*Value] {
	return func(yield func(*Value) bool) {
		for _, b := range f.Blocks {
			for _, list := range [2][]*Value{b.Phis, b.Values} {
				for _, v := range list {
					if !yield(v) {
						return
					}
				}
			}
		}
	}
}

// Uses counts how often each value is an argument, by its ID.
func (f *Func) Uses() []int32 {
	uses := make([]int32, f.Size)
	for v := range f.Values() {
		for _, arg := range v.Args {
			if arg.Op != Const {
				uses[arg.ID]++
			}
		}
	}
	return uses
}
