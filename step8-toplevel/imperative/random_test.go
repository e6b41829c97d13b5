package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/imperative/model"
)

var programs = flag.Int("programs", steptest.Many(600), "how many random programs to try on each engine")

// ending is the last line of a run: the value, or the first line of the error.
func ending(p model.Program) string {
	if p.Trap != "" {
		return "imperative: the program trapped: " + p.Trap
	}
	return fmt.Sprint(p.Value)
}

func TestRandomPrograms(t *testing.T) {
	for p := range model.Programs(1, *programs) {
		got := steptest.Run(step, p.Text, "-run")
		trap, _, _ := strings.Cut(got.Stderr, "\n")
		require.Equal(t, p.Printed+ending(p), strings.TrimSpace(got.Stdout+trap), "%s", p.Text)
	}
}

func binary(t *testing.T, program, file string) []byte {
	steptest.Output(t, step, program, "-o", file)
	data, err := os.ReadFile(file)
	require.NoError(t, err)
	return data
}

// inNode runs each module that it is given on a line, and writes on a line all that came of it.
const inNode = `
require("readline").createInterface({input: process.stdin}).on("line", line => {
  let out = "";
  const module = new WebAssembly.Module(Buffer.from(JSON.parse(line), "base64"));
  const instance = new WebAssembly.Instance(module, {env: {print: n => { out += n + "\n"; }}});
  try { const value = instance.exports.start(); out += value; } catch (e) { out += e.name; }
  console.log(JSON.stringify(out));
});`

func TestRandomProgramsInNode(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("Node is not installed")
	}
	const batch = 1000 // Node is slow to free memories
	file := filepath.Join(t.TempDir(), "m.wasm")
	for done := 0; done < *programs; done += batch {
		var modules bytes.Buffer
		var sent []model.Program
		for p := range model.Programs(uint64(2+done), min(batch, *programs-done)) {
			require.NoError(t, json.NewEncoder(&modules).Encode(binary(t, p.Text, file)))
			sent = append(sent, p)
		}
		node := exec.Command("node", "-e", inNode)
		node.Stdin, node.Stderr = &modules, t.Output()
		out, err := node.Output()
		require.NoError(t, err)
		results := json.NewDecoder(bytes.NewReader(out))
		for _, p := range sent {
			got, want := "", p.Printed+ending(p)
			if p.Trap != "" {
				want = p.Printed + "RuntimeError"
			}
			require.NoError(t, results.Decode(&got))
			require.Equal(t, want, got, "%s", p.Text)
		}
	}
}

func TestWat2wasm(t *testing.T) {
	if _, err := exec.LookPath("wat2wasm"); err != nil && os.Getenv("REQUIRE_WABT") == "" {
		t.Skip("wat2wasm, of the package wabt, is not installed")
	}
	file := filepath.Join(t.TempDir(), "m.wasm")
	for p := range model.Programs(0, 60) {
		assembler := exec.Command("wat2wasm", "-", "--output=-")
		assembler.Stdin, assembler.Stderr = strings.NewReader(steptest.Output(t, step, p.Text, "-explain")), t.Output()
		theirs, err := assembler.Output()
		require.NoError(t, err, "%s", p.Text)
		require.Equal(t, theirs, binary(t, p.Text, file), "%s", p.Text)
	}
}

func TestTheCapstonesProgramsMeanTheSame(t *testing.T) {
	steptest.Agrees(t, step, oracle.Typed, *programs, "-run")
	t.Chdir("../capstone")
	steptest.Examples(t, step, "-run")
}

func TestPureLetsAreStillDroppedInlinedAndShared(t *testing.T) {
	for p := range oracle.Programs(oracle.TopLevel, 200) {
		require.Equal(t, oracle.FewestLocals(p.Tree), steptest.Locals(steptest.Output(t, step, p.Text))[1:], "%s", p.Tree)
	}
}

func FuzzCompile(f *testing.F) {
	for p := range model.Programs(0, 30) {
		f.Add(p.Text)
	}
	f.Fuzz(func(t *testing.T, input string) { steptest.Survives(t, step, input) })
}
