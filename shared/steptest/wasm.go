package steptest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/oracle"
)

// Instructions returns the instructions of a module's text, on one line.
func Instructions(text string) string {
	var instrs []string
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); !strings.ContainsAny(line[:1], "();") {
			instrs = append(instrs, line)
		}
	}
	return strings.Join(instrs, "  ")
}

// Locals returns how many locals each function in a module's text declares.
func Locals(text string) (locals []int) {
	for _, function := range strings.Split(text, "(func")[1:] {
		locals = append(locals, strings.Count(function, "(local "))
	}
	return locals
}

// Assembles checks that wat2wasm makes of a compiler's text the very binary
// that the compiler writes, and that this runs to the program's value. It skips
// the test if wat2wasm is missing, unless REQUIRE_WABT is set.
func Assembles(t *testing.T, step driver.Step, p oracle.Program) {
	t.Helper()
	if _, err := exec.LookPath("wat2wasm"); err != nil && os.Getenv("REQUIRE_WABT") == "" {
		t.Skip("wat2wasm, of the package wabt, is not installed")
	}
	dir := t.TempDir()
	text, ours, theirs := filepath.Join(dir, "m.wat"), filepath.Join(dir, "ours.wasm"), filepath.Join(dir, "theirs.wasm")
	Output(t, step, p.Text, "-o", text)
	Output(t, step, p.Text, "-o", ours)
	complaint, err := exec.Command("wat2wasm", text, "-o", theirs).CombinedOutput()
	require.NoError(t, err, "%s\n%s", complaint, p.Text)
	binary := read(t, theirs)
	require.Equal(t, binary, read(t, ours), "%s", p.Text)

	runtime := wazero.NewRuntime(t.Context())
	defer runtime.Close(t.Context())
	module, err := runtime.Instantiate(t.Context(), binary)
	require.NoError(t, err)
	results, err := module.ExportedFunction("start").Call(t.Context())
	if p.Trap != "" {
		require.ErrorContains(t, err, p.Trap, "%s", p.Text)
		return
	}
	require.NoError(t, err, "%s", p.Text)
	require.Equal(t, p.Value, api.DecodeI32(results[0]), "%s", p.Text)
}

// Survives checks that a compiler gives any input a positioned error,
// or else a module that wazero accepts, whatever it is asked to print.
func Survives(t *testing.T, step driver.Step, input string) {
	const positioned = `^<stdin>:\d+:\d+: `
	if got := Run(step, input, "-echo", "-trace", "-explain"); got.Status != 0 {
		require.Regexp(t, positioned, got.Stderr)
		return
	}
	file := filepath.Join(t.TempDir(), "m.wasm")
	if got := Run(step, input, "-o", file); got.Status != 0 {
		require.Regexp(t, positioned+"-o takes one program", got.Stderr)
	} else if binary, err := os.ReadFile(file); err == nil { // there may have been no program
		runtime := wazero.NewRuntimeWithConfig(t.Context(), wazero.NewRuntimeConfigInterpreter())
		defer runtime.Close(t.Context())
		_, err := runtime.CompileModule(t.Context(), binary)
		require.NoError(t, err)
	}
}

func read(t *testing.T, file string) []byte {
	data, err := os.ReadFile(file)
	require.NoError(t, err)
	return data
}
