//go:build !js

package driver_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/wasm"
)

const printer, fault, inner, start = 0, 1, 2, 3

// execute runs a module whose function inner stands for the whole of a one-word program.
func execute(t *testing.T, stdout io.Writer, innerBody, startBody wasm.Code) (stderr string, status int) {
	m := new(wasm.Module)
	m.Import("env", "print", 1)
	m.Fault("bad index")
	require.NoError(t, m.Define(m.Declare("inner"), wasm.Func{Body: innerBody.Assemble()}))
	require.NoError(t, m.Define(m.Declare("start"), wasm.Func{Body: startBody.Assemble()}))
	m.Export("start", start)
	step := driver.Step{Name: "step", Flags: driver.Compile, Run: func(s *driver.Session) {
		at := s.Scanner.Next(new(scan.Lexicon)).Span
		s.Show = func(int32) string { return "" }
		s.Where = func(f wasm.FuncIndex) source.Span { return map[wasm.FuncIndex]source.Span{inner: at}[f] }
		s.Emit(m)
	}}
	var errs strings.Builder
	status = driver.Run(step, []string{"-run", "-e", "\n  f"}, nil, stdout, &errs)
	return errs.String(), status
}

var (
	one      = wasm.Const(1)
	printOne = wasm.Call(printer, one)
	failing  = wasm.Seq(printOne, wasm.Call(fault), one)
)

func TestWhatARunPrints(t *testing.T) {
	const deep = "hint: calls nest too deeply: if the recursion does end, make it a tail call, which takes no stack\n"
	for stderr, bodies := range map[string][2]wasm.Code{
		"":                                       {one, wasm.Seq(printOne, one)},
		"step: the program trapped: bad index\n": {one, failing},
		"step: the program trapped: bad index\n<arg>:2:3: in function f\n":             {failing, wasm.Call(inner)},
		"step: the program trapped: stack overflow\n<arg>:2:3: in function f\n" + deep: {wasm.Call(inner), wasm.Seq(printOne, wasm.Call(inner))},
	} {
		var out strings.Builder
		got, status := execute(t, &out, bodies[0], bodies[1])
		require.Equal(t, stderr, got)
		require.Equal(t, min(1, len(stderr)), status)
		require.Equal(t, "1\n", out.String())
	}
}

type full struct{}

func (full) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestAFailedPrintEndsTheRun(t *testing.T) {
	again := new(wasm.Target)
	stderr, status := execute(t, full{}, one, wasm.Seq(wasm.Loop(again, wasm.Seq(printOne, wasm.Br(again))), one))
	require.Equal(t, "step: cannot write standard output: disk full\n", stderr)
	require.Equal(t, 1, status)
}

func TestTooLargeARunPointsToO(t *testing.T) {
	branches := wasm.Drop(wasm.If(one, one, one))
	for range 16 {
		branches = wasm.Seq(branches, branches)
	}
	stderr, status := execute(t, io.Discard, wasm.Call(inner), wasm.Seq(wasm.Call(inner), branches))
	require.Regexp(t, `^step: the program is too large .*2,000 calls.* -o, .*\n$`, stderr)
	require.Equal(t, 1, status)
}
