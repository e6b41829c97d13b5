package main

import (
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
)

func TestMain(m *testing.M) { steptest.Main(m, step) }

func TestScripts(t *testing.T) { steptest.Scripts(t) }

func TestExamples(t *testing.T) { steptest.Examples(t, step, "-run") }

func TestPaperListings(t *testing.T) {
	listing := func(args ...string) string { return steptest.Instructions(steptest.Output(t, step, "", args...)) }
	require.Equal(t, "i32.const 1  i32.const 2  i32.add  i32.const 3  i32.add", listing("-e", "1+2+3"))
	require.Equal(t, "i32.const 1  i32.const 10  i32.const 11  i32.add  i32.add  "+
		"i32.const 10  i32.const 11  i32.add  i32.add  i32.const 3  i32.add",
		listing("-inline", "-e", "let x=10+11 in 1+x+x+3"))
	for _, rule := range []string{"-naive=false", "-naive"} {
		require.Equal(t, "i32.const 1  i32.const 2  i32.add  local.set $t_1  local.get $t_1  "+
			"i32.const 1  i32.add  local.set $t_2  local.get $t_2  local.get $t_1  i32.add  "+
			"local.set $t_1  local.get $t_1  local.get $t_1  i32.add  local.get $t_2  i32.add",
			listing(rule, "-e", "let x = 1 + 2 in let y = x + 1 in let z = y + x in z + z + y"))
	}
}

func TestCounterExamples(t *testing.T) {
	for _, program := range []string{
		"let x = 1 in (let z = 10 in z + z) + x + x",
		"let x = 1 in let y = x + x in let z = 10 in z + z + y",
	} {
		require.Equal(t, "22", steptest.Value(t, step, program, "-run"))
		require.Equal(t, "40", steptest.Value(t, step, program, "-run", "-naive"))
	}
}

func TestRandomPrograms(t *testing.T) {
	steptest.Agrees(t, step, oracle.Lets, steptest.Many(1000), "-run")
	steptest.Agrees(t, step, oracle.Lets, steptest.Many(500), "-run", "-inline")
	steptest.Agrees(t, step, oracle.Lets, steptest.Many(200), "-run", "-explain", "-trace")
}

func TestFewestLocals(t *testing.T) {
	for p := range oracle.Programs(oracle.Lets, 3000) {
		require.Equal(t, oracle.FewestLocals(p.Tree), steptest.Locals(steptest.Output(t, step, p.Text)), "%s", p.Tree)
	}
}

func TestWat2wasm(t *testing.T) {
	for p := range oracle.Programs(oracle.Lets, 50) {
		steptest.Assembles(t, step, p)
	}
}

func TestInliningCanExplode(t *testing.T) {
	program := "let x0 = 1 in\n"
	for i := range 60 {
		program += fmt.Sprintf("let x%d = x%d + x%[2]d in\n", i+1, i)
	}
	require.Equal(t, "<stdin>:1:1: The program compiles to more than the limit of 7,654,321 bytes of code",
		steptest.Error(t, step, program+"x60", "-inline"))
	require.Equal(t, "1073741824", steptest.Value(t, step, program+"x30", "-run"))
}

func BenchmarkSum(b *testing.B) { steptest.Benchmark(b, step, "sum", 100_000, "-o", os.DevNull) }

func BenchmarkChain(b *testing.B) { steptest.Benchmark(b, step, "chain", 5_000, "-o", os.DevNull) }
