package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
)

func TestMain(m *testing.M) { steptest.Main(m, step) }

func TestScripts(t *testing.T) { steptest.Scripts(t) }

func TestExamples(t *testing.T) { steptest.Examples(t, step, "-run") }

func TestRandomPrograms(t *testing.T) {
	steptest.Agrees(t, step, oracle.TopLevel, steptest.Many(200), "-run")
	steptest.Agrees(t, step, oracle.Funs, steptest.Many(500), "-run")
	steptest.Agrees(t, step, oracle.Typed, steptest.Many(2000), "-run")
	steptest.Agrees(t, step, oracle.Typed, steptest.Many(200), "-run", "-explain", "-trace")
}

func TestWat2wasm(t *testing.T) {
	for p := range oracle.Programs(oracle.Typed, 100) {
		steptest.Assembles(t, step, p)
	}
}

func TestPureLetsAreStillDroppedInlinedAndShared(t *testing.T) {
	for p := range oracle.Programs(oracle.TopLevel, 500) {
		require.Equal(t, oracle.FewestLocals(p.Tree), steptest.Locals(steptest.Output(t, step, p.Text)), "%s", p.Tree)
	}
	branches := "if 1 < 2 then (let a = 1 in a + a) else (let b = 2 in b + b)"
	require.Equal(t, []int{1}, steptest.Locals(steptest.Output(t, step, branches)))
}

func TestTypeErrorComesAtTheNextToken(t *testing.T) {
	steptest.Timing(t, step, []steptest.Turn{
		{Line: "(1 + true"},
		{Line: "+", Prints: "<stdin>:1:6: Type error: expected int but found bool\n  (1 + true\n       ^\n"},
	})
}

func TestMistakes(t *testing.T) {
	const wantInt, wantBool = "Type error: expected int but found bool", "Type error: expected bool but found int"
	for program, want := range map[string]string{
		"if 1 then 2 else 3":                    "1:4: " + wantBool,
		"if true then 2 else false":             "1:21: " + wantInt,
		"not 1":                                 "1:5: " + wantBool,
		"- true":                                "1:3: " + wantInt,
		"1 = true":                              "1:5: " + wantInt,
		"true < false":                          "1:1: " + wantInt,
		"true && 1 + 1":                         "1:9: " + wantBool,
		"let b = true in let dead = b * 2 in 1": "1:28: " + wantInt,
		"let fun f(b: bool) = b in f(1)":        "1:29: " + wantBool,
		"let fun f(n): bool = n in 1":           "1:22: " + wantBool,
		"let rec fun f(n) = n = 0 in 1":         "1:20: " + wantInt,
		"let fun f(n) = f(n) in 1":              "1:16: Unbound function f",
		"let rec fun f(n) = f() in 1":           "1:20: Function f requires 1 arguments but was invoked with 0",
		"let fun f() = x in let x = 1 in f()":   "1:15: Unbound variable x",
		"let fun f(x: float) = x in 1":          `1:14: Expected "int" or "bool" but found "float"`,
		"let x: bool = 1 in x":                  "1:15: " + wantBool,
		"let x = 1 in let y: bool = x in 2":     "1:28: " + wantBool,
		"let x 1 in x":                          `1:7: Expected "=" but found "1"`,
		"1 -2147483648":                         "1:4: Invalid literal 2147483648: the largest integer is 2147483647",
		"-2147483649":                           "1:2: Invalid literal 2147483649: the largest integer is 2147483647",
		"let rec x = 1 in x":                    `1:9: Expected "fun" but found "x"`,
		"1 < 2 < 3":                             `1:7: Comparisons do not chain: join them with "&&", or add parentheses`,
		strings.Repeat("not ", 10_001) + "true": "1:40001: Nested too deeply: the limit is 10,000 levels",
	} {
		require.Equal(t, "<stdin>:"+want, steptest.Error(t, step, program))
	}
}

func TestSmallestIntAndAnnotatedLets(t *testing.T) {
	for program, value := range map[string]string{
		"-2147483648":        "-2147483648",
		"- 002147483648 - 1": "2147483647",
		"1 + -2147483648":    "-2147483647",
		"let x: int = 2 in let b: bool = x > 1 in b": "true",
	} {
		require.Equal(t, value, steptest.Value(t, step, program, "-run"))
	}
}

func TestStrictness(t *testing.T) {
	for program, trap := range map[string]string{
		"let x = 1/0 in 5":                                 "integer divide by zero",
		"let x = 1/0 in if false then x else 5":            "integer divide by zero",
		"let fun f(n) = 1 % n in let x = f(0) in 5":        "integer divide by zero",
		"let x = (-2147483647 - 1) / -1 in 1/0 + x":        "integer overflow",
		"let rec fun f(n) = 1 + f(n) in let x = f(0) in 5": "stack overflow",
	} {
		require.Equal(t, "capstone: the program trapped: "+trap, steptest.Error(t, step, program, "-run"))
	}
	for program, value := range map[string]string{
		"false && 1/0 = 0":       "false",
		"true || 1/0 = 0":        "true",
		"let fun f() = 1/0 in 5": "5",
		"(-2147483647 - 1) % -1": "0",
		"-7 / 2 * 10 + -7 % 2":   "-31",
		"let rec fun f(n) = if n = 0 then 0 else 1 + f(n - 1) in f(100000)": "100000",
	} {
		require.Equal(t, value, steptest.Value(t, step, program, "-run"))
	}
}

func FuzzCompile(f *testing.F) {
	for p := range oracle.Programs(oracle.Typed, 30) {
		f.Add(p.Text)
	}
	f.Fuzz(func(t *testing.T, input string) { steptest.Survives(t, step, input) })
}

func BenchmarkFuns(b *testing.B) { steptest.Benchmark(b, step, "funs", 100_000, "-o", os.DevNull) }

func BenchmarkChain(b *testing.B) { steptest.Benchmark(b, step, "chain", 100_000, "-o", os.DevNull) }

func BenchmarkShapes(b *testing.B) {
	for _, shape := range []string{"funs", "chain"} {
		b.Run(shape, func(b *testing.B) { steptest.Benchmark(b, step, shape, 100_000, "-o", os.DevNull) })
	}
}
