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
	"github.com/tetratelabs/wazero/experimental"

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

// Binary returns the module that a compiler makes of a program given by -e.
func Binary(t testing.TB, step driver.Step, program string, args ...string) []byte {
	t.Helper()
	dir, err := os.MkdirTemp("", "steptest") // t.TempDir would stay until the test's end
	require.NoError(t, err)
	defer os.RemoveAll(dir)
	file := filepath.Join(dir, "m.wasm")
	RunWith(step, program, "", append([]string{"-o", file}, args...)...).output(t, program)
	return read(t, file)
}

// AssemblesTo checks that wat2wasm makes of a compiler's text the very binary that the compiler
// writes, and returns that. It skips the test if wat2wasm is missing, unless REQUIRE_WABT is set.
func AssemblesTo(t testing.TB, step driver.Step, program string, args ...string) []byte {
	t.Helper()
	need(t, "wat2wasm", "REQUIRE_WABT", "wat2wasm, of the package wabt, is not installed")
	dir := t.TempDir()
	text, theirs := filepath.Join(dir, "m.wat"), filepath.Join(dir, "m.wasm")
	RunWith(step, program, "", append([]string{"-o", text}, args...)...).output(t, program)
	complaint, err := exec.Command("wat2wasm", "--enable-tail-call", text, "-o", theirs).CombinedOutput()
	require.NoError(t, err, "%s\n%s", complaint, program)
	binary := read(t, theirs)
	require.Equal(t, binary, Binary(t, step, program, args...), "%s", program)
	return binary
}

func need(t testing.TB, command, unless, excuse string) {
	t.Helper()
	if _, err := exec.LookPath(command); err != nil && os.Getenv(unless) == "" {
		t.Skip(excuse)
	}
}

// Assembles is [AssemblesTo], and checks that the binary runs to the program's value.
func Assembles(t *testing.T, step driver.Step, p oracle.Program) {
	t.Helper()
	binary := AssemblesTo(t, step, p.Text)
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
		config := wazero.NewRuntimeConfigInterpreter().WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesTailCall)
		runtime := wazero.NewRuntimeWithConfig(t.Context(), config)
		defer runtime.Close(t.Context())
		_, err := runtime.CompileModule(t.Context(), binary)
		require.NoError(t, err)
	}
}

func read(t testing.TB, file string) []byte {
	data, err := os.ReadFile(file)
	require.NoError(t, err)
	return data
}
