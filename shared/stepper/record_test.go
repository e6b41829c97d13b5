package stepper

import (
	"iter"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/wasm"
)

// recordOf records a main expression with a local, in a module that build may add to.
func recordOf(t *testing.T, most int, build func(m *wasm.Module) wasm.Code) *Recording {
	m := new(wasm.Module)
	body := build(m).Assemble()
	main := m.Declare("")
	require.NoError(t, m.Define(main, wasm.Func{Locals: 1, Body: body}))
	m.Export("start", main)
	return Run{Module: m, Most: most, Heap: noObjects{}, Enough: func() bool { return true }}.Record(func(int32) string { return "shown" })
}

type noObjects struct{}

func (noObjects) Frontier() string                       { return "next" }
func (noObjects) Objects(Memory, int32) iter.Seq[Object] { return func(func(Object) bool) {} }
func (noObjects) Static(Memory, int32) string            { return "" }

func TestAnAddressIsWhatComesFromTheFrontier(t *testing.T) {
	var want []value
	rec := recordOf(t, 100, func(m *wasm.Module) (code wasm.Code) {
		m.SetMemory(1, 1)
		next, other, num := m.Global("next", 64).Get(), m.Global("other", 64), wasm.Const
		second := m.Declare("second")
		require.NoError(t, m.Define(second, wasm.Func{Params: []string{"a", "b"}, Body: wasm.LocalGet(1).Assemble()}))
		bulk := func(op wasm.Op, to, from int32) wasm.Code {
			return wasm.Seq(num(to), num(from), num(4), wasm.Instr{Op: op}.Code())
		}
		for _, c := range []struct {
			code wasm.Code
			want value
		}{
			{next, value{64, 1}},
			{num(64), value{64, 0}},
			{other.Get(), value{64, 0}},
			{wasm.Seq(other.Set(next), other.Get()), value{64, 1}},
			{wasm.Binary(wasm.Add, num(4), next), value{68, 1}},
			{wasm.Binary(wasm.Sub, next, num(4)), value{60, 1}},
			{wasm.Binary(wasm.Sub, next, next), value{0, 0}},
			{wasm.Binary(wasm.Eq, next, next), value{1, 0}},
			{wasm.Seq(next, wasm.LocalSet(0), wasm.LocalGet(0)), value{64, 1}},
			{wasm.If(num(1), next, num(0)), value{64, 1}},
			{wasm.Call(second, num(1), next), value{64, 1}},
			{wasm.Call(second, next, num(1)), value{1, 0}},
			{wasm.Seq(wasm.Store(num(4), 4, next), wasm.Load(num(8), 0)), value{64, 1}},
			{wasm.Seq(bulk(wasm.OpMemoryCopy, 12, 8), wasm.Load(num(12), 0)), value{64, 1}},
			{wasm.Seq(bulk(wasm.OpMemoryFill, 12, 0), wasm.Load(num(12), 0)), value{0, 0}},
			{wasm.Seq(wasm.Store(num(8), 0, num(64)), wasm.Load(num(8), 0)), value{64, 0}},
		} {
			code, want = wasm.Seq(code, c.code), append(want, c.want)
		}
		return code
	})
	require.Equal(t, []string{"result", "shown"}, []string{rec.Ending, rec.Text})
	require.Equal(t, want, rec.Frames[rec.States[len(rec.States)-2].Frame].Stack)
}

func TestARecordingIsBounded(t *testing.T) {
	forever := func(turn wasm.Code) wasm.Code {
		again := new(wasm.Target)
		return wasm.Loop(again, wasm.Seq(turn, wasm.Br(again)))
	}
	calling := func(locals int, runtime bool) func(*wasm.Module) wasm.Code {
		return func(m *wasm.Module) wasm.Code {
			f := m.DeclareVoid("f")
			require.NoError(t, m.Define(f, wasm.Func{Locals: locals, Body: forever(wasm.Code{}).Assemble()}))
			if runtime {
				m.MarkRuntime(f)
			}
			return wasm.Call(f)
		}
	}
	for states, build := range map[int]func(*wasm.Module) wasm.Code{
		101: calling(0, false),
		11:  calling(wasm.MaxLocals, false),
		1:   calling(0, true),
	} {
		rec := recordOf(t, 100, build)
		require.Equal(t, "stopped", rec.Ending)
		require.Len(t, rec.States, states)
	}
}

func TestAnInvalidModuleIsAnError(t *testing.T) {
	m := new(wasm.Module)
	main := m.Declare("")
	require.NoError(t, m.Define(main, wasm.Func{Body: wasm.Binary(wasm.Add, wasm.Const(1), wasm.Code{}).Assemble()}))
	m.Export("start", main)
	var out strings.Builder
	run := Run{Module: m, Most: 10}
	run.Host.Out = &out
	_, err := run.Print()
	require.ErrorContains(t, err, "step 2 cannot be taken: the module is not valid")
	require.True(t, strings.HasSuffix(out.String(), "[1]\n   2  i32.add\n"), out.String())
}
