package flowtest

import (
	"encoding/hex"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/step"
)

// Modules holds a back end to package step, on n random modules. They have the instructions that no stage emits, and traps that
// none leaves unchecked. Run is given a command that emits one, whatever its program.
func Modules(t *testing.T, n int, back driver.Step, run func(driver.Step) steptest.Outcome) {
	for seed := range n {
		m := module(rand.New(rand.NewPCG(1, uint64(seed))))
		var out strings.Builder
		machine, err := step.Start(m, step.Host{Out: &out}, "_start")
		for err == nil && len(machine.Calls) > 0 {
			err = machine.Step()
		}
		back.Run = func(s *driver.Session) {
			s.Scanner.DiscardLine()
			s.Emit(m)
		}
		got := run(back)
		require.Equal(t, hex.Dump([]byte(out.String())), hex.Dump([]byte(got.Stdout)), "%s%s", got.Stderr, m.Text())
		if trap, ok := errors.AsType[step.Trap](err); ok {
			require.Contains(t, got.Stderr, "the program trapped: "+trap.Error(), "%s", m.Text())
		} else {
			require.Empty(t, got.Stderr, "%s", m.Text())
		}
	}
}

const locals, results, scratch = 6, 64, 128 // the last two are addresses

type generator struct {
	*rand.Rand
	m       *wasm.Module
	callees []wasm.FuncIndex
	targets []*wasm.Target
	global  wasm.Global
}

// module calls a few random functions, and writes out its memory after each.
func module(r *rand.Rand) *wasm.Module {
	g := &generator{Rand: r, m: new(wasm.Module)}
	write := g.m.ImportValued("wasi_snapshot_preview1", "fd_write", 4)
	g.m.SetMemory(1, 3)
	g.m.AddData(16, "\x40\x00\x00\x00\xc0\x00\x00\x00") // 192 bytes, from the results on
	g.global = g.m.Global("g", 7)
	var all wasm.Code
	for i := range int32(4) {
		f := g.m.Declare("f")
		_ = g.m.Define(f, wasm.Func{Params: []string{"a", "b"}, Locals: locals, Body: g.value(5).Assemble()})
		g.m.AddToTable(f)
		g.callees = append(g.callees, f)
		all = wasm.Seq(all, wasm.Store(wasm.Const(results), 4*i, wasm.Call(f, g.value(0), g.value(0))),
			wasm.Drop(wasm.Call(write, wasm.Const(1), wasm.Const(16), wasm.Const(1), wasm.Const(24))))
	}
	start := g.m.DeclareVoid("_start")
	_ = g.m.Define(start, wasm.Func{Locals: locals, Body: all.Assemble()})
	g.m.Export("_start", start)
	return g.m
}

func pick[T any](g *generator, from ...T) T { return from[g.IntN(len(from))] }

func instr(op wasm.Op, arg int) wasm.Code { return wasm.Instr{Op: op, Arg: int32(arg)}.Code() }

func (g *generator) value(depth int) wasm.Code {
	x := func() wasm.Code { return g.value(depth - 1) }
	if depth <= 0 {
		return pick(g, wasm.LocalGet(g.IntN(locals)), wasm.LocalGet(g.IntN(2)), g.global.Get(), wasm.Const(g.Int32()), wasm.Const(g.Int32N(40)),
			wasm.Const(pick[int32](g, 0, 1, 2, 3, -1, -4096, 4096, -65537, math.MinInt32, math.MaxInt32)))
	}
	switch g.IntN(14) {
	case 0:
		return wasm.Seq(x(), instr(pick(g, wasm.OpEqz, wasm.Op(wasm.Clz), wasm.Op(wasm.Ctz), wasm.Op(wasm.Popcnt), wasm.Op(wasm.Extend8S), wasm.Op(wasm.Extend16S)), 0))
	case 1:
		return wasm.Seq(g.address(depth), instr(pick(g, wasm.OpLoad, wasm.OpLoad8S, wasm.OpLoad8U, wasm.OpLoad16S, wasm.OpLoad16U), g.IntN(9)))
	case 2:
		return pick(g, wasm.Seq(x(), x(), x(), instr(wasm.OpSelect, 0)), wasm.Seq(x(), instr(wasm.OpLocalTee, g.IntN(locals))))
	case 3:
		return wasm.If(x(), x(), x())
	case 4:
		t := &wasm.Target{Value: true}
		g.targets = append(g.targets, t)
		defer func() { g.targets = g.targets[:len(g.targets)-1] }()
		return wasm.Block(t, x())
	case 5, 6, 7:
		return wasm.Seq(g.statement(depth), x())
	case 8:
		if len(g.callees) > 0 {
			slot, f := wasm.Const(g.Int32N(int32(len(g.callees)))), int(pick(g, g.callees...))
			return wasm.Seq(x(), x(), pick(g, instr(wasm.OpCall, f), instr(wasm.OpReturnCall, f),
				wasm.Seq(slot, instr(pick(g, wasm.OpCallIndirect, wasm.OpReturnCallIndirect), int(g.m.Type(2))))))
		}
	case 9:
		return wasm.Binary(wasm.Eq+wasm.BinaryOp(g.IntN(10)), x(), x())
	case 10:
		return wasm.Binary(wasm.Add, x(), wasm.Binary(wasm.Shl, x(), wasm.Const(g.Int32N(5))))
	}
	op := wasm.Add + wasm.BinaryOp(g.IntN(int(wasm.Rotr-wasm.Add)+1))
	if wasm.DivS <= op && op <= wasm.RemU && g.IntN(4) > 0 { // or most runs would soon trap
		return wasm.Binary(op, x(), pick(g, wasm.Binary(wasm.Or, x(), wasm.Const(1)), wasm.Const(1+g.Int32N(9)), wasm.Const(g.Int32()|1)))
	}
	return wasm.Binary(op, x(), x())
}

func (g *generator) address(depth int) wasm.Code {
	if g.IntN(60) == 0 {
		return wasm.Const(pick[int32](g, -1, 3*wasm.PageSize, math.MaxInt32))
	}
	return pick(g, wasm.Const(scratch), wasm.Binary(wasm.Add, wasm.Const(scratch), wasm.Binary(wasm.And, g.value(depth-2), wasm.Const(31))))
}

func (g *generator) statement(depth int) wasm.Code {
	x := func() wasm.Code { return g.value(depth - 1) }
	switch g.IntN(9) + 9*max(0, 1-depth) {
	case 0:
		return wasm.Seq(g.address(depth), x(), instr(pick(g, wasm.OpStore, wasm.OpStore8, wasm.OpStore16), g.IntN(9)))
	case 1:
		return wasm.Seq(wasm.Const(scratch+g.Int32N(40)), wasm.Const(scratch+g.Int32N(40)), wasm.Const(g.Int32N(40)), instr(pick(g, wasm.OpMemoryCopy, wasm.OpMemoryFill), 0))
	case 2:
		return g.global.Set(pick(g, x(), x(), wasm.MemorySize(), wasm.MemoryGrow(wasm.Const(g.Int32N(4)-1))))
	case 3:
		leave := pick(g, wasm.Return(x()), wasm.Return(x()), wasm.Seq(instr(wasm.OpNop, 0), wasm.When(x(), wasm.Code{}, wasm.Unreachable())))
		if len(g.targets) > 0 {
			leave = wasm.Seq(x(), pick(g, wasm.Br(pick(g, g.targets...)), wasm.Drop(wasm.BrIf(pick(g, g.targets...), x()))))
		}
		return wasm.When(x(), leave, wasm.Code{})
	case 4: // the last two locals only count turns, so every loop ends
		again, turns := new(wasm.Target), locals+g.IntN(2)
		count := wasm.Seq(wasm.Binary(wasm.Add, wasm.LocalGet(turns), wasm.Const(1)), instr(wasm.OpLocalTee, turns))
		return wasm.Loop(again, wasm.Seq(g.statement(depth-1), g.statement(depth-1), wasm.BrIf(again, wasm.Binary(wasm.LtS, count, wasm.Const(4)))))
	}
	return wasm.Seq(x(), wasm.LocalSet(g.IntN(locals)))
}
