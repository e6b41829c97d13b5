package dataflow

import "example.com/vareffect/step8-toplevel/flow/graph"

// Live returns the values that somebody may still ask for, at the start and at the end of each block.
// A phi's argument is asked for by the jump to its block, so both are just outside these points.
func Live(f *graph.Func) (in, out []*Set) {
	out, in = Problem[*Set]{Backward: true, Join: (*Set).Union, Through: liveThrough, Equal: (*Set).equal}.Solve(f)
	return in, out
}

func liveThrough(b *graph.Block, live *Set) *Set {
	ask := func(v *graph.Value) {
		if v.Op != graph.Const && v.Block != b { // what b makes itself need not come in
			live = live.with(v)
		}
	}
	for _, v := range b.Phis {
		live = live.without(v)
	}
	for _, v := range b.Values {
		live = live.without(v)
		for _, arg := range v.Args {
			ask(arg)
		}
	}
	for _, next := range b.Succs {
		for _, phi := range next.Phis {
			ask(phi.Args[b.Way])
		}
	}
	return live
}
