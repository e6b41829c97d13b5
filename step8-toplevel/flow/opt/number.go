package opt

import "example.com/vareffect/step8-toplevel/flow/graph"

// A question is all that a value depends on.
type question struct {
	x, y   *graph.Value
	memory *graph.Value // for a load: the latest value that may have changed the memory
	arg    int32
	op     graph.Op
}

// number is value numbering: a question that has been answered on every way here is not asked again.
func number(p Pass) (changed bool) {
	answers := map[question]*graph.Value{}
	memories := make([]*graph.Value, len(p.Blocks)) // at the end of each block
	for _, b := range p.Blocks {
		memory := memoryAt(b, memories)
		for _, v := range b.Values {
			if v.Op.Writes() || v.Op.Calls() { // any address may be the same as any other, and a call may collect
				memory = v
			}
			if !v.Op.IsBinary() && !v.Op.Loads() || b.Exit().Op == graph.Unreachable { // no answer is worth keeping for a trap
				continue
			}
			q := question{x: v.Args[0].Now(), op: v.Op, arg: v.Arg}
			if v.Op.Loads() {
				q.memory = memory
			} else {
				q.y = v.Args[1].Now()
			}
			// It does not matter that v may trap: then the earlier one would have.
			if earlier := answers[q]; earlier != nil && earlier.Block.Dominates(b) {
				p.say(v, "is", earlier)
				v.Replace(earlier)
				changed = true
			} else {
				answers[q] = v
			}
		}
		memories[b.ID] = memory
	}
	return changed
}

// memoryAt returns the memory that all the ways into b bring. If they differ, b's exit stands for a new one.
func memoryAt(b *graph.Block, memories []*graph.Value) (memory *graph.Value) {
	for _, pred := range b.Preds {
		if memory = memories[pred.ID]; memory != memories[b.Preds[0].ID] || memory == nil {
			return b.Exit()
		}
	}
	if memory == nil {
		return b.Exit()
	}
	return memory
}
