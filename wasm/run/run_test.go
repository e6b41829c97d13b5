package run_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/run"
)

// module exports "f", which has one parameter and is function 0.
func module(t *testing.T, body wasm.Code) *wasm.Module {
	m := new(wasm.Module)
	f := m.Declare("f")
	require.NoError(t, m.Define(f, wasm.Func{Params: []string{"n"}, Body: body.Assemble()}))
	m.Export("f", f)
	return m
}

var (
	n       = wasm.LocalGet(0)
	recurse = wasm.Call(0, wasm.Binary(wasm.Sub, n, wasm.Const(1)))
)

func TestValuesAndErrors(t *testing.T) {
	m := module(t, wasm.Binary(wasm.DivS, wasm.Const(6), n))
	value, err := run.Func(t.Context(), m, "f", -2)
	require.NoError(t, err)
	require.EqualValues(t, -3, value)

	_, err = run.Func(t.Context(), m, "f", 0)
	require.Equal(t, run.Trap("integer divide by zero"), err)
	_, err = run.Func(t.Context(), m, "f")
	require.ErrorContains(t, err, "takes 1 arguments, not 0")
	_, err = run.Func(t.Context(), m, "g")
	require.ErrorContains(t, err, `no function "g"`)
	_, err = run.Func(t.Context(), module(t, wasm.Drop(n)), "f", 1)
	require.ErrorContains(t, err, "invalid module")
}

func TestHugeFunctionCanRecurseDeeply(t *testing.T) {
	padding := wasm.Drop(n)
	for range 16 {
		padding = wasm.Seq(padding, padding)
	}
	m := module(t, wasm.If(n, wasm.Binary(wasm.Add, recurse, wasm.Const(1)), wasm.Seq(padding, n)))
	value, err := run.Func(context.Background(), m, "f", 5000)
	require.NoError(t, err)
	require.EqualValues(t, 5000, value)
}

func TestRecursionCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	_, err := run.Func(ctx, module(t, wasm.If(n, wasm.Binary(wasm.Add, recurse, recurse), n)), "f", 99)
	require.ErrorIs(t, err, context.DeadlineExceeded)
}

func TestAnInvalidFunctionIsNamed(t *testing.T) {
	m := new(wasm.Module)
	m.Import("env", "print", 1)
	good, bad := m.Declare("good"), m.Declare("bad")
	require.NoError(t, m.Define(good, wasm.Func{Body: wasm.Call(bad).Assemble()}))
	require.NoError(t, m.Define(bad, wasm.Func{}))
	m.Export("f", good)
	_, err := run.Func(t.Context(), m, "f")
	require.ErrorContains(t, err, "invalid module: invalid function $bad: ")
}
