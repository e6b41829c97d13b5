package run

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/wasm"
)

func (b builder) call(n int32) (printed string, value int32, err error) {
	var out strings.Builder
	value, err = Host{Out: &out}.Call(context.Background(), b.Module, "f", n)
	return out.String(), value, err
}

// onBothEngines runs test on a small module, and on one that starts on the interpreter.
func onBothEngines(t *testing.T, test func(t *testing.T, b builder)) {
	t.Run("compiler", func(t *testing.T) { test(t, printing(t)) })
	t.Run("interpreter", func(t *testing.T) {
		b := printing(t)
		b.plain(0, branches(2000), arg)
		c, _ := compileCost(b.Module)
		require.Greater(t, c.time, quick)
		test(t, b)
	})
}

type writer func([]byte) error

func (w writer) Write(p []byte) (int, error) { return len(p), w(p) }

func TestPrint(t *testing.T) {
	onBothEngines(t, func(t *testing.T, b builder) {
		b.plain(0, countDown(0, show(arg)), show(num(-1<<31)), num(7))
		printed, value, err := b.call(2)
		require.NoError(t, err)
		require.Equal(t, "2\n1\n-2147483648\n", printed)
		require.EqualValues(t, 7, value)
		_, err = Func(t.Context(), b.Module, "f", 2)
		require.NoError(t, err)
	})
}

func TestAFloodTakesFewWritesOfWholeLines(t *testing.T) {
	b := printing(t)
	b.plain(0, countDown(0, show(arg)), arg)
	var writes, lines int
	_, err := Host{Out: writer(func(p []byte) error {
		writes, lines = writes+1, lines+strings.Count(string(p), "\n")
		require.EqualValues(t, '\n', p[len(p)-1])
		return nil
	})}.Call(t.Context(), b.Module, "f", 100_000)
	require.NoError(t, err)
	require.Equal(t, 100_000, lines)
	require.Less(t, writes, 100)
}

// Each of these would run for ever if its first line were not written in good time.
func TestEndlessRunsPrintAndCanBeStopped(t *testing.T) {
	for name, endless := range map[string]func(builder) wasm.Code{
		"loop":                func(builder) wasm.Code { return forever() },
		"flood":               func(builder) wasm.Code { return forever(show(arg)) },
		"recursion":           func(b builder) wasm.Code { return wasm.Drop(wasm.Call(b.fibonacci(), num(99))) },
		"tail calls":          func(b builder) wasm.Code { return wasm.Drop(wasm.Call(b.circle(1, false), num(-1))) },
		"indirect tail calls": func(b builder) wasm.Code { return wasm.Drop(wasm.Call(b.circle(9, true), num(-1))) },
		"fills": func(b builder) wasm.Code {
			b.SetMemory(256, 256)
			return forever(bulk(wasm.OpMemoryFill, num(0), arg, num(256*wasm.PageSize)))
		},
		"inner loops": func(b builder) wasm.Code {
			return forever(wasm.Drop(wasm.Call(b.plain(0, countDown(0), arg), num(100))))
		},
	} {
		t.Run(name, func(t *testing.T) {
			onBothEngines(t, func(t *testing.T, b builder) {
				b.plain(0, show(arg), endless(b), arg)
				full := errors.New("disk full")
				_, err := Host{Out: writer(func([]byte) error { return full })}.Call(context.Background(), b.Module, "f", 1)
				require.Equal(t, full, err)

				ctx, cancel := context.WithCancel(t.Context())
				defer cancel()
				_, err = Host{Out: writer(func([]byte) error { cancel(); return nil })}.Call(ctx, b.Module, "f", 1)
				require.Equal(t, context.Canceled, err)
			})
		})
	}
}

func TestAFaultIsReportedByItsCause(t *testing.T) {
	onBothEngines(t, func(t *testing.T, b builder) {
		fault := b.Fault("index out of bounds")
		inner := b.plain(0, show(arg), wasm.Call(fault), arg)
		outer := b.plain(0, wasm.Call(inner, arg))
		printed, _, err := b.call(5)
		require.Equal(t, "5\n", printed)
		require.Equal(t, &Crash{"index out of bounds", []wasm.FuncIndex{fault, inner, outer}}, err)
		_, err = Func(t.Context(), b.Module, "f", 5)
		require.Equal(t, Trap("index out of bounds"), err)
	})
}

func TestWhatIsPrintedIsPrintedOnce(t *testing.T) {
	onBothEngines(t, func(t *testing.T, b builder) {
		deep := b.deep(wasm.Seq(show(num(3)), wasm.Binary(wasm.DivS, num(1), arg)))
		b.plain(0, show(num(1)), show(num(2)), wasm.Call(deep, arg))
		printed, _, err := b.call(3000)
		require.Equal(t, "1\n2\n3\n", printed)
		require.ErrorIs(t, err, Trap("integer divide by zero"))
		require.Equal(t, deep, err.(*Crash).Stack[0])
	})
}

func TestAnOverflowNamesTheFunctionThatFillsTheStack(t *testing.T) {
	for alone, b := range map[bool]builder{true: quiet(t), false: printing(t)} {
		bystander := b.deep(arg)
		culprit := b.fun(0, func(self wasm.FuncIndex) wasm.Code {
			return wasm.Binary(wasm.Add, wasm.Call(bystander, num(3)), wasm.Call(self, arg))
		})
		b.plain(0, wasm.Drop(wasm.Call(bystander, num(100_000))), wasm.Call(culprit, arg))
		_, err := Host{Alone: alone}.Call(context.Background(), b.Module, "f", 0)
		require.Equal(t, &Crash{overflow, []wasm.FuncIndex{culprit}}, err)
	}
}

func TestMemoryGrowsAndKeepsItsContents(t *testing.T) {
	onBothEngines(t, func(t *testing.T, b builder) {
		b.SetMemory(1, 101)
		grow := wasm.Drop(wasm.MemoryGrow(num(1)))
		last := wasm.Load(num(101*wasm.PageSize-4), 0)
		b.plain(0, wasm.Store(num(8), 0, num(42)), countDown(0, grow), show(last), show(wasm.MemoryGrow(num(1))), wasm.Load(num(8), 0))
		printed, value, err := b.call(100)
		require.NoError(t, err)
		require.Equal(t, "0\n-1\n", printed)
		require.EqualValues(t, 42, value)
	})
}

func TestMemoryStaysWithinTheRoom(t *testing.T) {
	b := quiet(t)
	b.SetMemory(0, 4096)
	b.plain(0, wasm.MemoryGrow(arg))
	for pages, want := range map[int32]int32{100: 0, 4096: -1} {
		value, err := Host{Room: 100 << 20}.Call(t.Context(), b.Module, "f", pages)
		require.NoError(t, err)
		require.Equal(t, want, value)
	}
}

func TestWhatIsNotInTheHostIsAnError(t *testing.T) {
	b := quiet(t)
	b.Import("env", "read", 1)
	b.plain(0, arg)
	_, _, err := b.call(0)
	require.ErrorContains(t, err, `invalid module: "read" is not exported`)
}

func TestALoneLineIsWrittenWithoutPolls(t *testing.T) {
	b, enough := printing(t), errors.New("enough")
	b.plain(0, show(arg), forever(), arg)
	_, err := Host{Out: writer(func([]byte) error { return enough }), Alone: true}.Call(context.Background(), b.Module, "f", 1)
	require.ErrorIs(t, err, enough)
}
