package run

import (
	"context"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/wasm"
)

// cycleSum is the value of cycle(n) when arg is 0.
func cycleSum(n int) (sum int32) {
	for i := 1; i <= n; i++ {
		sum += int32(i % 11)
	}
	return sum
}

func TestBranchesTimesLocals(t *testing.T) {
	for _, c := range []struct{ lets, depth int }{{2500, 3000}, {20_000, 1990}} {
		b := quiet(t)
		b.plain(c.lets, wasm.Drop(wasm.Call(b.deep(arg), num(c.depth))), cycle(c.lets))
		predicted, crowded := compileCost(b.Module)
		require.Greater(t, predicted.time, 100*quick)
		require.Equal(t, []wasm.FuncIndex{1}, crowded)
		_, value, err := b.call(0)
		require.NoError(t, err)
		require.Equal(t, cycleSum(c.lets), value)
	}
}

func TestASpilledFunctionTakesTheMemoryPredicted(t *testing.T) {
	b := quiet(t)
	f := b.plain(2000, cycle(2000))
	m := spill(b.Module, []wasm.FuncIndex{f})
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	a := Host{Alone: true}.attempt(m, "f", 0)
	value, err := a.run(context.Background())
	runtime.ReadMemStats(&after)
	require.NoError(t, err)
	require.Equal(t, cycleSum(2000), value)
	require.Less(t, int64(after.TotalAlloc-before.TotalAlloc), 2*spilledCost(m).bytes)
}

func TestEveryHardShapeIsSeenToBe(t *testing.T) {
	for name, shape := range shapes {
		for n, hard := range map[int]bool{32: false, 2000: true} {
			b := printing(t)
			b.SetMemory(1, 1)
			b.plain(shape(n))
			predicted, _ := compileCost(b.Module)
			require.Equal(t, hard, predicted.time > quick, "%s of size %d", name, n)
		}
	}
}

func TestLocalsThatAreSoonDeadCostLittle(t *testing.T) {
	const n = 1000
	fill := each(n, func(i int) wasm.Code { return set(i, arg) })
	b := quiet(t)
	b.plain(n, fill, wasm.Drop(total(n)), branches(n), fill, total(n))
	predicted, _ := compileCost(b.Module)
	require.Less(t, predicted.time, quick)

	b.plain(n, fill, countDown(0, wasm.Drop(total(n)), branches(n)), arg)
	predicted, _ = compileCost(b.Module)
	require.Greater(t, predicted.time, 10*quick, "a loop keeps them alive")
}

func TestDroppedValuesCostLittle(t *testing.T) {
	b := quiet(t)
	b.plain(0, each(1000, func(int) wasm.Code { return wasm.Drop(arg) }), branches(1000), arg)
	predicted, _ := compileCost(b.Module)
	require.Less(t, predicted.time, quick)
}

func TestWhatNeitherEngineCanRunIsRefused(t *testing.T) {
	b := printing(t)
	b.plain(0, show(arg), wasm.Call(b.deep(arg), arg), branches(40_000))
	printed, _, err := b.call(3000)
	require.Equal(t, ErrTooLarge, err)
	require.Equal(t, "3000\n", printed)

	b = quiet(t)
	b.plain(0, wasm.Call(b.deep(arg), arg), branches(2000))
	_, err = Host{Room: 1 << 20}.Call(t.Context(), b.Module, "f", 3000)
	require.Equal(t, ErrTooLarge, err)
}

func TestALongRunOfALargeModuleMovesToTheCompiler(t *testing.T) {
	b := printing(t)
	b.plain(0, show(arg), wasm.Call(b.fibonacci(), arg), branches(2000))
	a := Host{Alone: true}.attempt(b.Module, "f", 99)
	a.interpreted = true
	a.patience = 1
	_, err := a.run(context.Background())
	require.Equal(t, errImpatient, err)

	printed, value, err := b.call(34)
	require.NoError(t, err)
	require.Equal(t, "34\n", printed)
	require.EqualValues(t, 5702887, value)
}

func TestSpilledFramesCanOverflow(t *testing.T) {
	b := quiet(t)
	f := b.fun(1000, func(self wasm.FuncIndex) wasm.Code { return wasm.Call(self, arg) })
	a := Host{Room: 1 << 20}.attempt(spill(b.Module, []wasm.FuncIndex{f}), "f", 0)
	_, err := a.run(context.Background())
	require.Equal(t, &Crash{overflow, []wasm.FuncIndex{f}}, err)
}

// A tangle makes random code that ends: local 1 limits the jumps back, and arg the recursion.
type tangle struct {
	*rand.Rand
	self wasm.FuncIndex
}

type exit struct {
	*wasm.Target
	loop bool
}

func (g tangle) value(depth int, exits []exit) wasm.Code {
	t := &wasm.Target{Value: true}
	switch local := 2 + g.IntN(3); g.IntN(2 + min(depth, 1)*6) {
	case 0:
		return num(g.IntN(3))
	case 1:
		return wasm.LocalGet(local)
	case 2:
		return wasm.Binary(wasm.Sub, g.value(depth-1, exits), g.value(depth-1, exits))
	case 3:
		return wasm.Seq(g.value(depth-1, exits), wasm.Instr{Op: wasm.OpLocalTee, Arg: int32(local)}.Code())
	case 4:
		return wasm.If(arg, wasm.Call(g.self, plus(arg, -1)), g.value(depth-1, exits))
	case 5:
		return wasm.Block(t, wasm.Seq(g.effect(depth-1, append(exits, exit{t, false})), g.value(depth-1, exits)))
	}
	return wasm.Loop(t, wasm.Seq(g.effect(depth-1, append(exits, exit{t, true})), g.value(depth-1, exits)))
}

func (g tangle) effect(depth int, exits []exit) wasm.Code {
	t, x := new(wasm.Target), g.value(depth/2, exits)
	switch g.IntN(3 + min(depth, 1)*4) {
	case 0:
		return set(2+g.IntN(3), plus(x, 1))
	case 1:
		return show(x)
	case 2:
		switch e := exits[g.IntN(len(exits))]; {
		case e.Target == nil:
			return when(x, wasm.Return(num(77)))
		case e.loop:
			jumps := wasm.LocalGet(1)
			return wasm.Seq(set(1, plus(jumps, 1)), wasm.BrIf(e.Target, wasm.Binary(wasm.LtS, jumps, num(5))))
		default:
			return when(x, wasm.Seq(num(55), wasm.Br(e.Target)))
		}
	case 3:
		return wasm.Loop(t, g.effect(depth-1, append(exits, exit{t, true})))
	case 4:
		return wasm.Block(t, g.effect(depth-1, append(exits, exit{t, false})))
	}
	return wasm.Seq(g.effect(depth-1, exits), g.effect(depth-1, exits))
}

// The module has no import, so that it can be run without polls: it folds what it "prints" into a global.
func TestPollsAndSpillsChangeNoResult(t *testing.T) {
	for seed := range uint64(50) {
		b := quiet(t)
		digest, fold := b.Global("digest", 0), b.DeclareVoid("print")
		mixed := wasm.Binary(wasm.Add, wasm.Binary(wasm.Mul, digest.Get(), num(31)), plus(arg, 1))
		require.NoError(t, b.Define(fold, wasm.Func{Params: []string{"n"}, Body: digest.Set(mixed).Assemble()}))
		f := b.fun(4, func(self wasm.FuncIndex) wasm.Code {
			g, exits := tangle{rand.New(rand.NewPCG(seed, 0)), self}, []exit{{}}
			return wasm.Seq(each(3, func(int) wasm.Code { return g.effect(6, exits) }), g.value(4, exits))
		})
		b.plain(0, countDown(0, show(wasm.Call(f, num(1)))), digest.Get())

		result := func(m *wasm.Module, polled bool) int32 {
			a := Host{Alone: true}.attempt(m, "f", 300)
			a.polled = polled
			value, err := a.run(context.Background())
			require.NoError(t, err, "seed %d", seed)
			return value
		}
		want := result(b.Module, false)
		require.Equal(t, want, result(b.Module, true), "seed %d", seed)
		require.Equal(t, want, result(spill(b.Module, []wasm.FuncIndex{fold, f}), seed%2 == 0), "seed %d", seed)
	}
}

func TestALongRunOnTheInterpreterIsWarnedOf(t *testing.T) {
	defer func(usual time.Duration) { slowRun = usual }(slowRun)
	b := quiet(t)
	b.plain(0, wasm.Call(b.fibonacci(), arg), branches(2000))
	for _, c := range []struct {
		after    time.Duration
		warnings int
	}{{0, 1}, {time.Hour, 0}} {
		var warned strings.Builder
		slowRun = c.after
		_, err := Host{Room: 1 << 20, Warn: &warned}.Call(t.Context(), b.Module, "f", 26)
		require.NoError(t, err)
		require.Equal(t, c.warnings, strings.Count(warned.String(), "warning: the main expression is too large"), warned.String())
	}
}
