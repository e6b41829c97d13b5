package exercise

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/wasm"
)

func TestEffects(t *testing.T) {
	// Each module prints 7, and goes on in its own way.
	for want, rest := range map[string]func(*wasm.Module, *wasm.Target) wasm.Code{
		"7 0":                                   func(*wasm.Module, *wasm.Target) wasm.Code { return wasm.Code{} },
		"7 trap: no luck":                       func(m *wasm.Module, _ *wasm.Target) wasm.Code { return wasm.Call(m.Fault("no luck")) },
		strings.Repeat("7 ", 50) + "(and more)": func(_ *wasm.Module, again *wasm.Target) wasm.Code { return wasm.Br(again) },
	} {
		step := driver.Step{Name: "test", Flags: driver.Compile, Run: func(s *driver.Session) {
			s.Scanner.DiscardLine()
			m, again := new(wasm.Module), new(wasm.Target)
			seven := wasm.Call(m.Import("env", "print", 1), wasm.Const(7))
			body, start := wasm.Seq(wasm.Loop(again, wasm.Seq(seven, rest(m, again))), wasm.Const(0)), m.Declare("start")
			require.NoError(t, m.Define(start, wasm.Func{Body: body.Assemble()}))
			m.Export("start", start)
			s.Emit(m)
		}}
		require.Equal(t, want, check{program: "go"}.effects(t, step))
	}
}

func TestReads(t *testing.T) {
	echo := driver.Step{Flags: driver.Compile, Run: func(s *driver.Session) {
		s.Scanner.DiscardLine()
		m, n := new(wasm.Module), wasm.Const
		read, write := m.ImportValued("wasi_snapshot_preview1", "fd_read", 4), m.ImportValued("wasi_snapshot_preview1", "fd_write", 4)
		m.SetMemory(1, 1)
		m.ExportMemory("memory")
		// The buffer is at 20, and each call leaves the count of bytes where the next finds its size.
		move := func(f wasm.FuncIndex, fd int32) wasm.Code { return wasm.Drop(wasm.Call(f, n(fd), n(0), n(1), n(4))) }
		body, start := wasm.Seq(wasm.Store(n(0), 0, n(20)), wasm.Store(n(4), 0, n(80)), move(read, 0), move(write, 1)), m.DeclareVoid("main")
		require.NoError(t, m.Define(start, wasm.Func{Body: body.Assemble()}))
		m.Export("_start", start)
		s.Emit(m)
	}}
	require.Equal(t, "copy\nprogram:\n  | echo\ninput:\n  | a\n  | b\ngot:\n  | a\nwant:\n  | b",
		said(t, func() { Reads(t, echo, "echo", "a\nb\n", "b", "copy") }))
}
