// Package dataflow finds what is true at a point, along every path. Each block is
// asked again whenever a neighbour's answer changes, until none does.
package dataflow

import (
	"slices"

	"example.com/vareffect/step8-toplevel/flow/graph"
)

// A Problem says how facts go through a graph. They start as the zero Fact, and must only ever grow.
type Problem[Fact any] struct {
	Backward bool
	Join     func(a, b Fact) Fact          // where ways meet
	Through  func(*graph.Block, Fact) Fact // from one side of a block to the other
	Equal    func(a, b Fact) bool
}

// Solve returns the facts that come to each block and those that leave it, by its ID.
// Going backward, they come to its end and leave at its start.
func (p Problem[Fact]) Solve(f *graph.Func) (coming, leaving []Fact) {
	coming, leaving = make([]Fact, len(f.Blocks)), make([]Fact, len(f.Blocks))
	settled := make([]bool, len(f.Blocks))
	blocks := slices.All(f.Blocks)
	if p.Backward {
		blocks = slices.Backward(f.Blocks)
	}
	for slices.Contains(settled, false) {
		for id, b := range blocks {
			if settled[id] {
				continue
			}
			from, to := b.Preds, b.Succs
			if p.Backward {
				from, to = to, from
			}
			var fact Fact
			for _, neighbour := range from {
				fact = p.Join(fact, leaving[neighbour.ID])
			}
			coming[id], settled[id] = fact, true
			if fact = p.Through(b, fact); !p.Equal(fact, leaving[id]) {
				leaving[id] = fact
				for _, neighbour := range to {
					settled[neighbour.ID] = false
				}
			}
		}
	}
	return coming, leaving
}
