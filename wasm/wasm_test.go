package wasm_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/wasm"
)

func Example() {
	var m wasm.Module
	double := m.Declare("double")
	body := wasm.Binary(wasm.Add, wasm.LocalGet(0), wasm.LocalGet(0))
	if err := m.Define(double, wasm.Func{Params: []string{"x"}, Body: body.Assemble()}); err != nil {
		panic(err)
	}
	m.Export("twice", double)
	fmt.Printf("%s% x\n", m.Text(), m.Binary()[8:])
	// Output:
	// (module
	//   (func $double (export "twice") (param $x i32) (result i32)
	//     local.get $x
	//     local.get $x
	//     i32.add
	//   )
	// )
	// 01 06 01 60 01 7f 01 7f 03 02 01 00 07 09 01 05 74 77 69 63 65 00 00 0a 09 01 07 00 20 00 20 00 6a 0b
}

func ExampleUnary() {
	fmt.Println(text(wasm.Unary(wasm.Popcnt, wasm.Const(7))))
	// Output: i32.const 7; i32.popcnt
}

func args(body wasm.Body) (list []int32) {
	for instr := range body.Instrs() {
		list = append(list, instr.Arg)
	}
	return list
}

func TestConstantsSurviveEncoding(t *testing.T) {
	numbers := []int32{0, 63, 64, 127, 128, 8191, 8192, -1, -64, -65, -8193, math.MaxInt32, math.MinInt32}
	var code wasm.Code
	for _, n := range numbers {
		code = wasm.Seq(code, wasm.Const(n))
	}
	require.Equal(t, numbers, args(code.Assemble()))
}

func TestHolesAreFilledInOrder(t *testing.T) {
	var later wasm.Code
	code := wasm.Seq(wasm.Leave("a"), wasm.Seq(wasm.Leave("nested"), wasm.Code{}, wasm.Deferred(&later)), wasm.Leave("e"))
	later = wasm.Leave("d")
	var order []string
	fill := func(h wasm.Hole) wasm.Code {
		if h == "nested" {
			return wasm.Seq(wasm.Leave("b"), wasm.Leave("c"))
		}
		order = append(order, h.(string))
		return wasm.Const(int32(len(order)))
	}
	require.Equal(t, []int32{1, 2, 3, 4, 5}, args(code.Fill(fill)))
	require.Equal(t, []string{"a", "b", "c", "d", "e"}, order)

	order = nil
	code.Visit(fill)
	require.ElementsMatch(t, []string{"a", "b", "c", "d", "e"}, order)
}

func TestInspection(t *testing.T) {
	hole, one := wasm.Leave("h"), wasm.Const(1)
	require.Equal(t, "h", hole.Hole())
	for _, code := range []wasm.Code{{}, wasm.Seq(one, hole), wasm.Seq(hole, one), wasm.Eqz(hole), wasm.Call(0, wasm.Code{}, hole)} {
		_, constant := code.Constant()
		require.False(t, constant)
		require.Nil(t, code.Hole())
		require.False(t, code.Impure())
		require.True(t, wasm.If(one, one, wasm.Seq(one, wasm.MarkImpure(code))).Impure())
	}
}

func TestDeepCodeNeedsNoDeepStack(t *testing.T) {
	left, right := wasm.Const(0), wasm.Const(0)
	for range 500_000 {
		left, right = wasm.Binary(wasm.Add, left, wasm.Const(0)), wasm.Binary(wasm.Add, wasm.Const(0), right)
	}
	require.Equal(t, 1_500_002, left.Assemble().Size())
	require.Equal(t, 1_500_002, right.Assemble().Size())
}

func TestAnyNameIsValidAndUnique(t *testing.T) {
	var m wasm.Module
	var ids []string
	for _, name := range []string{"f", "f", "f.2", "f_2", "", "a b", "a%20b", ") (func", "größe", strings.Repeat("long", 20_000)} {
		f := m.Declare(name)
		require.Equal(t, name, m.Name(f))
		require.Regexp(t, `^(\$[\w%.']+|\d+)$`, m.ID(f))
		require.False(t, slices.Contains(ids, m.ID(f)), m.ID(f))
		ids = append(ids, m.ID(f))
	}
}

func TestCloneIsIndependent(t *testing.T) {
	define := func(m *wasm.Module, f wasm.FuncIndex, n int32) {
		require.NoError(t, m.Define(f, wasm.Func{Body: wasm.Const(n).Assemble()}))
	}
	m := new(wasm.Module)
	f := m.Declare("f")
	define(m, f, 1)
	clone := m.Clone()
	define(clone, f, 2)
	require.Equal(t, []int32{1}, args(m.Func(f).Body))
	define(m, f, 3)
	require.Equal(t, []int32{2}, args(clone.Func(f).Body))
}

func TestABadIndexIsNamed(t *testing.T) {
	const prefix = `wasm: function 0 ("f") has `
	for want, code := range map[string]wasm.Code{
		`"call 1", but indexes count from 0 and the number of functions is 1`:                   wasm.Call(1),
		`"local.get 2", but indexes count from 0 and the number of parameters and locals is 2`:  wasm.LocalGet(2),
		`"local.set -1", but indexes count from 0 and the number of parameters and locals is 2`: wasm.LocalSet(-1),
	} {
		var m wasm.Module
		require.NoError(t, m.Define(m.Declare("f"), wasm.Func{Params: []string{"x"}, Locals: 1, Body: code.Assemble()}))
		require.PanicsWithValue(t, prefix+want, func() { m.Text() })
	}

	var m wasm.Module
	m.Declare("f")
	const want = "wasm: there is no function 1; the module has 1, counted from 0"
	require.PanicsWithValue(t, want, func() { m.Func(1) })
	require.PanicsWithValue(t, want, func() { m.ID(1) })
	require.PanicsWithValue(t, want, func() { _ = m.Define(1, wasm.Func{}) })
}
