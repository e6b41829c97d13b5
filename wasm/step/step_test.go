package step_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/wasm"
	"example.com/vareffect/wasm/run"
	"example.com/vareffect/wasm/step"
)

var num = wasm.Const

func do(op wasm.Op, arg int32, operands ...wasm.Code) wasm.Code {
	return wasm.Seq(wasm.Seq(operands...), wasm.Instr{Op: op, Arg: arg}.Code())
}

func define(t *testing.T, m *wasm.Module, f wasm.FuncIndex, params int, body ...wasm.Code) wasm.FuncIndex {
	require.NoError(t, m.Define(f, wasm.Func{Params: make([]string, params), Locals: 1, Body: wasm.Seq(body...).Assemble()}))
	return f
}

func finish(m *wasm.Module, host step.Host, name string) (int32, error) {
	machine, err := step.Start(m, host, name)
	for err == nil && len(machine.Calls) > 0 {
		err = machine.Step()
	}
	if err != nil {
		return 0, err
	}
	return machine.Result, nil
}

// agree checks that code comes to the same value or trap here as in wazero, in a module that has a memory.
func agree(t *testing.T, m *wasm.Module, code ...wasm.Code) {
	t.Helper()
	m.SetMemory(1, 3)
	m.Export("f", define(t, m, m.Declare(""), 0, code...))
	want, trap := run.Func(t.Context(), m, "f")
	if trap != nil {
		require.ErrorAs(t, trap, new(run.Trap), "%s", m.Text())
	}
	got, err := finish(m, step.Host{}, "f")
	require.Equal(t, fmt.Sprint(want, trap), fmt.Sprint(got, err), "%s", m.Text())
}

var edges = []int32{0, 1, -1, 7, 33, -200, 0x8180, math.MinInt32, math.MaxInt32}

// Every opcode is tried, so that an instruction which package wasm learns cannot be missed here.
func TestArithmetic(t *testing.T) {
	tried := 0
	for op := wasm.OpEqz; op < wasm.OpMemoryCopy; op++ {
		if strings.HasPrefix(wasm.Instr{Op: op}.String(), "unknown") {
			continue
		}
		unary := op == wasm.OpEqz || op >= wasm.Op(wasm.Extend8S) || wasm.Op(wasm.Clz) <= op && op <= wasm.Op(wasm.Popcnt)
		hash := num(0)
		for _, x := range edges {
			for _, y := range edges {
				code := do(op, 0, num(x), num(y))
				if unary {
					code = do(op, 0, num(x))
				}
				if divides := wasm.Op(wasm.DivS) <= op && op <= wasm.Op(wasm.RemU); divides && (y == 0 || y == -1) {
					agree(t, new(wasm.Module), code) // a trap would hide the rest
				} else {
					hash = wasm.Binary(wasm.Add, wasm.Binary(wasm.Mul, hash, num(1_000_003)), code)
				}
			}
		}
		agree(t, new(wasm.Module), hash)
		tried++
	}
	require.Equal(t, 31, tried)
}

func TestMemory(t *testing.T) {
	const end = wasm.PageSize
	try := func(code ...wasm.Code) {
		t.Helper()
		m := new(wasm.Module)
		m.AddData(end-8, "\x01\x02\x03\x04\xf5\xf6\xf7\xf8")
		agree(t, m, code...)
	}
	last := wasm.Load(num(end-4), 0)
	for _, address := range []int32{end - 6, end - 3, end - 2, end - 1, -1} {
		for _, op := range []wasm.Op{wasm.OpLoad, wasm.OpLoad16S, wasm.OpLoad16U, wasm.OpLoad8S, wasm.OpLoad8U} {
			try(do(op, 1, num(address)))
		}
		for _, op := range []wasm.Op{wasm.OpStore, wasm.OpStore16, wasm.OpStore8} {
			try(do(op, 1, num(address), num(0x11223344)), last)
		}
		try(do(wasm.OpMemoryCopy, 0, num(address), num(end-7), num(3)), last)
		try(do(wasm.OpMemoryCopy, 0, num(end-4), num(address), num(3)), last)
		try(do(wasm.OpMemoryFill, 0, num(address), num(0x1ab), num(3)), last)
	}
	for _, pages := range []int32{0, 2, 3, -1} {
		try(wasm.MemoryGrow(num(pages)))
		try(wasm.Drop(wasm.MemoryGrow(num(pages))), wasm.Binary(wasm.Add, wasm.MemorySize(), wasm.Load(num(2*end), 0)))
	}
}

func TestControl(t *testing.T) {
	local, nothing := wasm.LocalGet(0), wasm.Code{}
	for _, cond := range []wasm.Code{num(0), num(5)} {
		out, again, plain := &wasm.Target{Value: true}, &wasm.Target{Value: true}, new(wasm.Target)
		for _, code := range []wasm.Code{
			wasm.If(cond, wasm.If(wasm.Eqz(cond), num(1), num(2)), num(3)),
			wasm.Seq(wasm.When(cond, do(wasm.OpLocalSet, 0, num(1)), nothing), local),
			wasm.Seq(wasm.When(cond, nothing, do(wasm.OpLocalSet, 0, num(1))), local),
			wasm.Block(out, wasm.Seq(num(7), wasm.If(cond, wasm.Seq(num(8), num(9), wasm.Br(out)), num(1)), do(wasm.Op(wasm.Add), 0))),
			wasm.Block(out, wasm.Seq(num(7), wasm.BrIf(out, cond), wasm.Drop(nothing), num(8))),
			wasm.Seq(wasm.Block(plain, wasm.Seq(num(7), wasm.BrIf(plain, cond), wasm.LocalSet(0))), local),
			wasm.Loop(again, wasm.Seq(do(wasm.OpLocalTee, 0, wasm.Binary(wasm.Add, local, num(1))), wasm.BrIf(again, wasm.Binary(wasm.LtS, local, cond)))),
			wasm.If(cond, wasm.Return(num(1)), wasm.Unreachable()),
			wasm.If(cond, do(wasm.OpBr, 1, num(1)), do(wasm.OpBr, 0, num(2))),
			do(wasm.OpSelect, 0, num(1), num(2), do(wasm.OpNop, 0), cond),
		} {
			agree(t, new(wasm.Module), wasm.Binary(wasm.Sub, num(100), code))
		}
	}
}

func TestCalls(t *testing.T) {
	for _, op := range []wasm.Op{wasm.OpCall, wasm.OpReturnCall, wasm.OpCallIndirect, wasm.OpReturnCallIndirect} {
		for slot := range int32(4) {
			m := new(wasm.Module)
			g := m.Global("g", 40)
			bump := define(t, m, m.DeclareVoid("bump"), 2, g.Set(wasm.Binary(wasm.Add, g.Get(), wasm.LocalGet(1))))
			minus := define(t, m, m.Declare("minus"), 2, wasm.Call(bump, num(0), num(2)), wasm.Binary(wasm.Sub, wasm.LocalGet(0), g.Get()))
			for _, f := range []wasm.FuncIndex{minus, bump, define(t, m, m.Declare("one"), 1, num(1))} {
				m.AddToTable(f)
			}
			call := do(op, int32(m.Type(2)), num(5), num(3), num(slot))
			if op == wasm.OpCall || op == wasm.OpReturnCall {
				call = do(op, int32(minus), num(slot), num(3))
			}
			agree(t, m, wasm.Binary(wasm.Add, num(1000), call))
		}
	}
}

func TestOnlyTailCallsGoOnForever(t *testing.T) {
	for op, want := range map[wasm.Op]error{wasm.OpCall: step.Trap("stack overflow"), wasm.OpReturnCall: nil} {
		m := new(wasm.Module)
		down, n := m.Declare("down"), wasm.LocalGet(0)
		body := wasm.If(n, do(op, int32(down), wasm.Binary(wasm.Sub, n, num(1))), num(0))
		require.NoError(t, m.Define(down, wasm.Func{Params: []string{"n"}, Locals: 40_000, Body: body.Assemble()}))
		m.Export("f", define(t, m, m.Declare(""), 0, wasm.Call(down, num(1000))))
		_, err := finish(m, step.Host{}, "f")
		require.Equal(t, want, err)
	}
}

func TestHost(t *testing.T) {
	m := new(wasm.Module)
	const wasi = "wasi_snapshot_preview1"
	read, write := m.ImportValued(wasi, "fd_read", 4), m.ImportValued(wasi, "fd_write", 4)
	exit, show := m.Import(wasi, "proc_exit", 1), m.Import("env", "print", 1)
	m.SetMemory(1, 1)
	m.AddData(0, "\x20\x00\x00\x00\x02\x00\x00\x00"+"\x30\x00\x00\x00\x01\x00\x00\x00") // 2 bytes at 32, and 1 at 48
	transfer := func(f wasm.FuncIndex, fd int32) wasm.Code {
		return wasm.Call(show, wasm.Call(f, num(fd), num(0), num(2), num(16)))
	}
	m.Export("f", define(t, m, m.Declare(""), 0,
		transfer(read, 0), transfer(write, 1), transfer(read, 0), wasm.Call(show, wasm.Load(num(16), 0)),
		transfer(write, 2), transfer(write, 9), wasm.Call(exit, num(3)), num(0)))

	var out, errs strings.Builder
	_, err := finish(m, step.Host{In: strings.NewReader("abcd"), Out: &out, Err: &errs}, "f")
	require.Equal(t, step.Exit(3), err)
	require.Equal(t, "0\nabc0\n0\n1\n0\n8\n", out.String())
	require.Equal(t, "dbc", errs.String())

	broken := errors.New("broken")
	_, err = finish(m, step.Host{In: iotest.ErrReader(broken)}, "f")
	require.Equal(t, broken, err)
	_, err = finish(m, step.Host{}, "g")
	require.EqualError(t, err, `the module exports no function "g"`)
}
