package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
)

func TestReadSaysWhatTheEyeWouldMiss(t *testing.T) {
	const utf16 = "The input seems to be UTF-16: save it as UTF-8\n"
	for input, want := range map[string]string{
		"\xff\xfe1\x00":   utf16,
		"\xfe\xff\x001":   utf16,
		"1\x00 \x002\x00": utf16,
		"1\u00a02":        "It found a no-break space: put a plain space there\n",
		"1 \u22122":       "It found the character U+2212\n",
		"é":               "",
		"\U0001f600":      "It found the character U+1F600\n",
		"1\xa02":          "It found the byte 160, which is not UTF-8\n",
		"\xe2\x88":        "It found the byte 226, which is not UTF-8\n",
		"2147483648é":     "",
	} {
		got := steptest.RunWith(step, "while true do print(read()) done", input, "-run")
		require.Equal(t, "<arg>:1:21: the program trapped: read found no integer\n"+want, got.Stderr, "%q", input)
		require.Equal(t, 1, got.Status)
	}
}

func TestAnOverflowIsPlacedAfterALongInput(t *testing.T) {
	const program = `let rec fun f(n) = 1 + f(n) in f(length(readline()))`
	require.Contains(t, steptest.RunWith(step, program, strings.Repeat("x", 3<<20), "-run").Stderr, "in function f")
}

// Under -run the host reports these. Another engine only gives the module an error number.
func TestAStreamThatFailsIsATrap(t *testing.T) {
	steptest.StartNode(t) // which skips the test if there is none
	const script = `const wasi = new (require("wasi").WASI)({version: "preview1", returnOnExit: true})
		const [file, name, ...errors] = process.argv.slice(1), real = wasi.wasiImport[name]
		wasi.wasiImport[name] = (fd, ...rest) => fd < 2 && errors.length ? +errors.shift() : real(fd, ...rest)
		WebAssembly.instantiate(fs.readFileSync(file), {wasi_snapshot_preview1: wasi.wasiImport}).then(m => process.exit(wasi.start(m.instance)))`
	file := filepath.Join(t.TempDir(), "m.wasm")
	steptest.RunWith(step, "write(readline()); 7", "", "-o", file)
	for errors, want := range map[string]string{
		"fd_write 51":   "<arg>: the program trapped: cannot write the output (WASI error 51)\nexit status 1",
		"fd_write 6 64": "<arg>: the program trapped: cannot write the output (WASI error 64)\nexit status 1",
		"fd_read 31":    "<arg>: the program trapped: cannot read the input (WASI error 31)\nexit status 1",
		"fd_write 6 27": "a\n7\nexit status 0",
		"fd_read 27 6":  "a\n7\nexit status 0",
	} {
		node := exec.Command("node", append([]string{"-e", script, file}, strings.Fields(errors)...)...)
		node.Stdin, node.Env = strings.NewReader("a\n"), append(os.Environ(), "NODE_NO_WARNINGS=1")
		out, _ := node.CombinedOutput()
		require.Equal(t, want, string(out)+node.ProcessState.String(), errors)
	}
}
