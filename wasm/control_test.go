package wasm_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/wasm"
)

func text(code wasm.Code) string {
	var instrs []string
	for instr := range code.Assemble().Instrs() {
		instrs = append(instrs, instr.String())
	}
	return strings.Join(instrs, "; ")
}

func ExampleLoop() {
	again, out, n := new(wasm.Target), new(wasm.Target), wasm.LocalGet(0)
	countDown := wasm.Seq(wasm.Binary(wasm.Sub, n, wasm.Const(1)), wasm.LocalSet(0))
	fmt.Println(text(wasm.Block(out, wasm.Loop(again, wasm.Seq(wasm.BrIf(out, wasm.Eqz(n)), countDown, wasm.Br(again))))))
	// Output:
	// block; loop; local.get 0; i32.eqz; br_if 1; local.get 0; i32.const 1; i32.sub; local.set 0; br 0; end; end
}

func TestAJumpCountsTheBlocksThatHolesBring(t *testing.T) {
	out := &wasm.Target{Value: true}
	body := wasm.Block(out, wasm.Leave("h")).Fill(func(wasm.Hole) wasm.Code {
		return wasm.If(wasm.Const(1), wasm.Seq(wasm.Const(2), wasm.Br(out)), wasm.Const(3))
	})
	require.Contains(t, slices.Collect(body.Instrs()), wasm.Instr{Op: wasm.OpBr, Arg: 1})

	outside := wasm.Seq(wasm.Block(out, wasm.Const(0)), wasm.Loop(new(wasm.Target), wasm.Br(out)))
	require.PanicsWithValue(t, "wasm: a jump is outside the block or loop of its target", func() { outside.Assemble() })
}

func TestDiscard(t *testing.T) {
	x, set := wasm.LocalGet(0), wasm.LocalSet(0)
	statement := wasm.MarkImpure(wasm.Seq(x, set, wasm.Const(0)))
	for want, code := range map[string]wasm.Code{
		"":                         wasm.Const(7),
		"local.get 0; drop":        x,
		"local.get 0; local.set 0": statement,
		"local.get 0; if; local.get 0; local.set 0; end":                          wasm.If(x, statement, wasm.Const(0)),
		"local.get 0; local.set 0; local.get 0; if; else; local.get 0; drop; end": wasm.Seq(x, set, wasm.If(x, wasm.Const(1), x)),
	} {
		require.Equal(t, want, text(wasm.Discard(code)))
		require.Equal(t, code.Marks(), wasm.Discard(code).Marks(), want)
	}
}

func TestLabelsSurviveAModule(t *testing.T) {
	var m wasm.Module
	code := wasm.Binary(wasm.Add, wasm.Const(1000), wasm.Label(wasm.LocalGet(0), "x"))
	require.NoError(t, m.Define(m.Declare("f"), wasm.Func{Params: []string{"x"}, Body: code.Assemble()}))
	var labels []any
	for _, label := range m.Clone().Func(0).Body.Labelled() {
		labels = append(labels, label)
	}
	require.Equal(t, []any{nil, "x", nil}, labels)
}

// everyInstruction tries all 256 opcodes. Those that are not refused must survive being read back.
func everyInstruction(t *testing.T) (code wasm.Code) {
	for op := 1; op < 256; op++ {
		for arg := range int32(2) {
			instr := wasm.Instr{Op: wasm.Op(op), Arg: arg}
			if strings.HasPrefix(instr.String(), "unknown instruction") {
				require.PanicsWithValue(t, fmt.Sprintf("wasm: cannot assemble the unknown instruction 0x%02x", op), func() { instr.Code().Assemble() })
				continue
			}
			require.Equal(t, instr.String(), text(instr.Code()))
			switch instr.Op {
			case wasm.OpElse, wasm.OpEnd:
			case wasm.OpBlock, wasm.OpLoop, wasm.OpIf:
				code = wasm.Seq(code, instr.Code(), wasm.Instr{Op: wasm.OpEnd}.Code())
			default:
				code = wasm.Seq(code, instr.Code())
			}
		}
	}
	return code
}

func TestEveryInstructionIsEncodedAsAnAssemblerWould(t *testing.T) {
	var m wasm.Module
	m.Export("print", m.Import("env", "print", 1))
	m.ImportValued("env", "read", 2)
	m.SetMemory(1, 200)
	m.ExportMemory("memory")
	m.AddData(8, "a\"\x00")
	m.AddData(11, "é")
	m.AddData(300, "apart")
	m.Type(2)
	m.Type(7)
	m.AddToTable(1)
	m.Global("g", -70)
	m.Global("g", 0)
	require.Equal(t, "no luck", m.Cause(m.Fault("no luck")))
	body := wasm.Block(new(wasm.Target), wasm.Seq(everyInstruction(t), wasm.Load(wasm.Const(0), -1))).Assemble()
	require.NoError(t, m.Define(m.Declare("f"), wasm.Func{Params: []string{"x"}, Locals: 1, Body: body}))
	require.Panics(t, func() { m.Import("env", "late", 0) })
	require.Panics(t, func() { m.Func(0) })

	if _, err := exec.LookPath("wat2wasm"); err != nil && os.Getenv("REQUIRE_WABT") == "" {
		t.Skip("wat2wasm, of the package wabt, is not installed")
	}
	file := filepath.Join(t.TempDir(), "m.wasm")
	assembler := exec.Command("wat2wasm", "--no-check", "--enable-tail-call", "-", "-o", file)
	assembler.Stdin = strings.NewReader(m.Text())
	complaint, err := assembler.CombinedOutput()
	require.NoError(t, err, "%s", complaint)
	theirs, err := os.ReadFile(file)
	require.NoError(t, err)
	require.Equal(t, theirs, m.Clone().Binary())
}

func TestVisitLast(t *testing.T) {
	hole := func(name string) wasm.Code { return wasm.Leave(name) }
	late := hole("deferred")
	inner := wasm.If(hole("test"), wasm.Drop(hole("dropped")), wasm.MarkImpure(wasm.Deferred(&late)))
	var last []any
	wasm.Seq(hole("first"), wasm.If(hole("cond"), wasm.Seq(hole("before"), hole("yes")), inner)).VisitLast(func(h wasm.Hole) wasm.Code {
		last = append(last, h)
		return wasm.Code{}
	})
	require.Equal(t, []any{"yes", "deferred"}, last)
}

func TestDroppingImportsGivesTheModuleThatNeverHadThem(t *testing.T) {
	build := func(spare ...string) (m *wasm.Module, unused []wasm.FuncIndex) {
		m = new(wasm.Module)
		for _, name := range spare {
			unused = append(unused, m.Import("env", name, 0))
		}
		used := m.ImportValued("env", "used", 0)
		for range 130 { // some indexes lose a byte
			f := m.Declare("f")
			again := wasm.Instr{Op: wasm.OpReturnCall, Arg: int32(f)}.Code()
			code := wasm.Seq(wasm.Call(f, wasm.Call(used)), wasm.Label(again, "again"))
			require.NoError(t, m.Define(f, wasm.Func{Params: []string{"x"}, Body: code.Assemble()}))
			m.AddToTable(f)
			m.Export("last", f)
		}
		m.MarkRuntime(m.Fault("no luck"))
		return m, unused
	}
	want, _ := build()
	got, unused := build("a", "b")
	got.Text()
	got.DropImports(unused...)
	require.Equal(t, want.Text(), got.Text())
	require.Equal(t, want.Binary(), got.Binary())
	require.Equal(t, "no luck", got.Cause(got.Len()-1))
	require.True(t, got.IsRuntime(got.Len()-1))
	for f := got.Imports(); f < got.Len(); f++ {
		require.Equal(t, want.Func(f), got.Func(f))
	}
	require.PanicsWithValue(t, "wasm: the import used is in use", func() { got.DropImports(0) })
}
