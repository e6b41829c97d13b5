package main

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/flow/dataflow"
	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/flow/opt"
	"example.com/vareffect/step8-toplevel/flow/stage"
	"example.com/vareffect/step8-toplevel/functional/functest"
)

// eachFunc shows test the optimised functions of random programs.
func eachFunc(t *testing.T, test func(f *graph.Func)) {
	step := stage.New(func(o *opt.Optimiser) {
		opt.Optimise(o)
		o.Run("test", func(p opt.Pass) bool {
			test(p.Func)
			return false
		})
	})
	for p := range functest.Programs() {
		steptest.Output(t, step, p.Text)
	}
}

// reach returns the blocks that a search gets to from some, which never enters avoided.
func reach(from []*graph.Block, avoided *graph.Block, next func(*graph.Block) []*graph.Block) map[*graph.Block]bool {
	seen := map[*graph.Block]bool{}
	for ; len(from) > 0; from = from[1:] {
		if b := from[0]; b != avoided && !seen[b] {
			seen[b], from = true, append(from, next(b)...)
		}
	}
	return seen
}

func TestABlockDominatesWhatCannotBeReachedWithoutIt(t *testing.T) {
	eachFunc(t, func(f *graph.Func) {
		for _, b := range f.Blocks {
			without := reach([]*graph.Block{f.Blocks[0]}, b, func(b *graph.Block) []*graph.Block { return b.Succs })
			wrong := slices.IndexFunc(f.Blocks, func(c *graph.Block) bool { return b.Dominates(c) == without[c] })
			require.Negative(t, wrong, "%s in %s", b, f)
		}
	})
}

func TestAValueIsLiveOnEachWayToAUse(t *testing.T) {
	eachFunc(t, func(f *graph.Func) {
		usedIn := map[*graph.Value][]*graph.Block{}
		for user := range f.Values() {
			for i, v := range user.Args {
				if usedIn[v] = append(usedIn[v], user.Block); user.Op == graph.Phi {
					usedIn[v][len(usedIn[v])-1] = user.Block.Preds[i]
				}
			}
		}
		in, _ := dataflow.Live(f)
		for v := range f.Values() {
			live := reach(usedIn[v], v.Block, func(b *graph.Block) []*graph.Block { return b.Preds })
			wrong := slices.IndexFunc(f.Blocks, func(b *graph.Block) bool { return in[b.ID].Has(v) != live[b] })
			require.Negative(t, wrong, "%s in %s", v, f)
		}
	})
}
