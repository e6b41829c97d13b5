package graph_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/flow/ssa"
	"example.com/vareffect/wasm"
)

// diamond is "if x then x + 1 else x + 2".
func diamond() *graph.Func {
	m := new(wasm.Module)
	plus := func(n int32) wasm.Code { return wasm.Binary(wasm.Add, wasm.LocalGet(0), wasm.Const(n)) }
	_ = m.Define(m.Declare("f"), wasm.Func{Params: []string{"x"}, Body: wasm.If(wasm.LocalGet(0), plus(1), plus(2)).Assemble()})
	return ssa.Build(m, nil).Funcs[0]
}

func TestCheckFindsEachFault(t *testing.T) {
	require.NoError(t, diamond().Check())
	for fault, spoil := range map[string]func(b []*graph.Block){
		"may not have been computed yet":    func(b []*graph.Block) { b[2].Values[0].Args[0] = b[1].Values[0] },
		"which may not have been":           func(b []*graph.Block) { slices.Reverse(b[3].Phis[0].Args) },
		"not one of the function's values":  func(b []*graph.Block) { b[3].Exit().Args[0] = &graph.Value{Source: b[3].Exit().Source} },
		"must have one exit":                func(b []*graph.Block) { slices.Reverse(b[1].Values) },
		"one argument for each predecessor": func(b []*graph.Block) { b[3].Phis[0].Args = b[3].Phis[0].Args[:1] },
		"wrong number of successors":        func(b []*graph.Block) { b[1].Succs = nil },
		"is not a predecessor":              func(b []*graph.Block) { b[3].Preds[0] = b[2] },
		"has another way in":                func(b []*graph.Block) { b[1].Preds = append(b[1].Preds, b[2]) },
		"a constant among its values":       func(b []*graph.Block) { b[1].Values[0].Op = graph.Const },
	} {
		f := diamond()
		spoil(f.Blocks)
		require.ErrorContains(t, f.Check(), fault)
	}
}

func TestDominators(t *testing.T) {
	b := diamond().Blocks
	for i, above := range b {
		for j, below := range b {
			require.Equal(t, i == 0 || i == j, above.Dominates(below), "%s and %s", above, below)
		}
	}
	require.Same(t, b[0], b[3].Dominator)
}
