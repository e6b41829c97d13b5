package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"

	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
)

// shallow runs a program on wazero's interpreter, which allows 2,000 nested calls.
func shallow(t *testing.T, program string) (int32, error) {
	file := filepath.Join(t.TempDir(), "m.wasm")
	steptest.Output(t, step, program, "-o", file)
	binary, err := os.ReadFile(file)
	require.NoError(t, err)
	runtime := wazero.NewRuntimeWithConfig(t.Context(), wazero.NewRuntimeConfigInterpreter())
	defer runtime.Close(t.Context())
	module, err := runtime.Instantiate(t.Context(), binary)
	require.NoError(t, err)
	results, err := module.ExportedFunction("start").Call(t.Context())
	if err != nil {
		return 0, err
	}
	return api.DecodeI32(results[0]), nil
}

func TestTailCallsNeedNoStack(t *testing.T) {
	var params, args []string
	for i := range 40 {
		params, args = append(params, fmt.Sprint("p", i)), append(args, fmt.Sprint(i))
	}
	rotated := strings.Join(append(params[1:40:40], params[0]), ", ")
	for program, want := range map[string]int32{
		"let rec fun f(n) = if n > 0 then f(n - 1) else 7 in f(5000)":                                           7,
		"let rec fun f(n) = if n = 0 then 7 else let m = n - 1 in if m % 2 = 0 then f(m) else f(m) in f(5000)":  7,
		"let rec fun f(n): bool = n = 0 || f(n - 1) in f(5000)":                                                 1,
		"let rec fun f(n): bool = n > 0 && f(n - 1) in f(5000)":                                                 0,
		"let rec fun f(n, a, b) = if n = 0 then a * 10 + b else f(n - 1, b, a) in f(5001, 1, 2)":                21,
		"let rec fun f(n, a, b) = if n = 0 then a * 10 + b else f(n - 1, b, b) in f(5001, 1, 2)":                22,
		"let a = 3 in let b = 4 in let rec fun f(n, s) = if n = 0 then s + b else f(n - 1, s + a) in f(5000,0)": 15004,
		"let rec fun f(n) = let fun g() = n - 1 in if n = 0 then 7 else f(g()) in f(5000)":                      7,
		"let rec fun f(n) = let rec fun g(m) = if m = 0 then n else g(m - 1) in g(5000) in f(7)":                7,
		fmt.Sprintf("let rec fun f(n, %s) = if n = 0 then p0 else f(n - 1, %s) in f(5003, %s)",
			strings.Join(params, ", "), rotated, strings.Join(args, ", ")): 3,
	} {
		got, err := shallow(t, program)
		require.NoError(t, err, program)
		require.Equal(t, want, got, program)
	}
}

func TestOtherCallsStayCalls(t *testing.T) {
	for _, body := range []string{"1 + f(n - 1)", "f(n - 1) + 0", "if f(n - 1) = 0 then 0 else 1", "let r = f(n - 1) in 0", "- f(n - 1)"} {
		program := "let rec fun f(n) = if n = 0 then 0 else " + body + " in f(5000)"
		require.NotContains(t, steptest.Output(t, step, program, "-explain"), "tail call")
		_, err := shallow(t, program)
		require.ErrorContains(t, err, "stack overflow", program)
	}
}

func TestEveryExampleFitsASmallStack(t *testing.T) {
	files, _ := filepath.Glob("examples/*.let")
	require.NotEmpty(t, files)
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		// The interpreter is slow, and TestTailCallsNeedNoStack has shorter loops.
		if program := strings.Replace(string(text), "10000000", "10000", 1); strings.Contains(program, "Gives:") {
			_, err := shallow(t, program)
			require.NoError(t, err, file)
		}
	}
}

func TestRandomProgramsHaveTailCalls(t *testing.T) {
	with := 0
	for p := range oracle.Programs(oracle.Typed, 500) {
		with += min(1, strings.Count(steptest.Output(t, step, p.Text, "-explain"), "tail calls of itself"))
	}
	require.Greater(t, with, 50)
}
