//go:build !js

package driver

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/wasm"
)

func TestRoomToRunAModuleThatImports(t *testing.T) {
	defer func(old int64) { room = old }(room)
	m := new(wasm.Module)
	m.Import("env", "print", 1)
	require.NoError(t, m.Define(m.Declare("start"), wasm.Func{Body: wasm.Const(1).Assemble()}))
	room = 1 << 20
	require.NoError(t, checkRoomToRun(m))
	room = 1
	require.ErrorContains(t, checkRoomToRun(m), "out of memory")
}
