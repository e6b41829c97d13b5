// Package ssa turns a module into a graph. A read of a local is a question, and
// a block that cannot answer it asks its predecessors.
//
// The method is from Braun and others, "Simple and Efficient Construction of Static Single Assignment Form" (2013).
package ssa

import (
	"slices"

	"example.com/vareffect/step8-toplevel/flow/graph"
)

// ask returns the value that x has at the end of a block, or so far if the block is still being filled.
func (b *builder) ask(at *block, x local) *graph.Value {
	answer := b.known[question{at, x.index}]
	switch {
	case answer != nil: // it has stored to x, or has been asked before
		b.trace.answers(at, x, answer)
	case len(at.preds) == 0: // the entry: in Wasm a local starts as 0
		answer = b.Const(0)
	case b.canSkip(at, x): // only in a long function; see shortcut.go
		answer = b.askEach([]*block{at.to}, at, x)[0]
	case at.waits || b.depth > deepest: // a loop's header: not all the ways in are known yet
		answer = at.Add(x.source, graph.Phi, 0)
		b.holes = append(b.holes, hole{answer, at, x})
		b.trace.leavesHole(at, x)
	default:
		answer = at.join(x.source, b.askEach(at.preds, at, x))
		b.trace.joins(at, x, answer)
	}
	b.known[question{at, x.index}] = answer
	return answer
}

// join is the answer that all the ways in give, or if they differ, a phi of theirs.
func (at *block) join(from *graph.Source, answers []*graph.Value) *graph.Value {
	if slices.ContainsFunc(answers, func(v *graph.Value) bool { return v != answers[0] }) {
		return at.Add(from, graph.Phi, 0, answers...)
	}
	return answers[0]
}

// fillHoles asks the questions that were put off. That can leave more holes, in other headers.
func (b *builder) fillHoles() {
	for i := 0; i < len(b.holes); i++ {
		h := b.holes[i]
		h.phi.Args = b.askEach(h.at.preds, h.at, h.x)
		b.trace.joins(h.at, h.x, h.phi)
	}
}

func (b *builder) askEach(blocks []*block, asker *block, x local) []*graph.Value {
	b.trace.passes(asker, x, blocks)
	answers := make([]*graph.Value, len(blocks))
	b.depth++
	for i, pred := range blocks {
		answers[i] = b.ask(pred, x)
	}
	b.depth--
	return answers
}

// deepest keeps Go's stack short. A hole is always a right answer, so any block may put a question off.
const deepest = 1000

// A local is one of Wasm's, and the read that wants to know.
type local struct {
	index  int32
	source *graph.Source
}

type question struct {
	at    *block
	local int32
}

// A hole is a phi that has no arguments yet.
type hole struct {
	phi *graph.Value
	at  *block
	x   local
}

// A block is one of the graph's, while that is being built.
type block struct {
	*graph.Block
	preds []*block
	waits bool
	shortcut
}
