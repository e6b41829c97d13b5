package run

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/wasm"
)

// circle adds two functions of so many parameters, which call each other by arg tail calls. Each
// call moves the parameters after the first along by one. Their value is [circleValue].
func (b builder) circle(params int, indirect bool) wasm.FuncIndex {
	pair := []wasm.FuncIndex{b.Declare("even"), b.Declare("odd")}
	for i, f := range pair {
		call := wasm.Instr{Op: wasm.OpReturnCall, Arg: int32(pair[1-i])}.Code()
		if indirect {
			call = wasm.Seq(wasm.Const(b.AddToTable(pair[1-i])), wasm.Instr{Op: wasm.OpReturnCallIndirect, Arg: int32(b.Type(params))}.Code())
		}
		moved := each(params-1, func(p int) wasm.Code { return wasm.LocalGet(1 + p%(params-1)) })
		digest := num(0)
		for p := 1; p < params; p++ {
			digest = wasm.Binary(wasm.Add, wasm.Binary(wasm.Mul, digest, num(31)), wasm.LocalGet(p))
		}
		body := wasm.If(arg, wasm.Seq(plus(arg, -1), moved, call), digest)
		require.NoError(b.t, b.Define(f, wasm.Func{Params: make([]string, params), Body: body.Assemble()}))
	}
	b.Export("even", pair[0])
	return b.plain(0, wasm.Call(pair[0], arg, each(params-1, num)))
}

func circleValue(params, calls int) (digest int32) {
	for p := range params - 1 {
		digest = 31*digest + int32(1+(p+calls)%(params-1))
	}
	return digest
}

func TestTailCallsOfAnyWidthTakeNoStack(t *testing.T) {
	for params, calls := range map[int]int{6: 6e6, 7: 6e6, 8: 6e6, 20: 30e6, wasm.MaxParams: 3e4} {
		for _, indirect := range []bool{false, true} {
			t.Run(fmt.Sprint(params, " ", indirect), func(t *testing.T) {
				b := quiet(t)
				b.circle(params, indirect)
				value, err := Host{Alone: true}.Call(context.Background(), b.Module, "f", int32(calls))
				require.NoError(t, err)
				require.Equal(t, circleValue(params, calls), value)
			})
		}
	}
}

func TestTheHostCanCallAWideFunction(t *testing.T) {
	b := quiet(t)
	b.circle(9, true)
	value, err := Func(t.Context(), b.Module, "even", 3, 1, 2, 3, 4, 5, 6, 7, 8)
	require.NoError(t, err)
	require.Equal(t, circleValue(9, 3), value)
}

func TestATailCallGivesBackASpilledFrame(t *testing.T) {
	b := quiet(t)
	b.circle(5, true)
	a := Host{Room: 1 << 20}.attempt(spill(b.Module, []wasm.FuncIndex{0, 1}), "f", 1e6)
	value, err := a.run(t.Context())
	require.NoError(t, err)
	require.Equal(t, circleValue(5, 1e6), value)
}
