//go:build !js

package driver_test

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/wasm"
)

// letters compiles a word to a command, in which each letter does something.
var letters = driver.Step{
	Name: "letters", Flags: driver.Compile | driver.Explain, Switches: []driver.Switch{{Flag: "loud"}},
	Run: func(s *driver.Session) {
		word := s.Scanner.Next(new(scan.Lexicon))
		if word.Text() == "stuck" {
			fmt.Fprint(s.Out, "compiling", make([]int, 40<<10)) // more than is buffered
			select {}
		}
		m, n := new(wasm.Module), wasm.Const
		const wasi = "wasi_snapshot_preview1"
		write, read, exit := m.ImportValued(wasi, "fd_write", 4), m.ImportValued(wasi, "fd_read", 4), m.Import(wasi, "proc_exit", 1)
		m.SetMemory(1, 1)
		m.ExportMemory("memory")
		move := func(f wasm.FuncIndex, fd, at int32, size wasm.Code) wasm.Code {
			return wasm.Seq(wasm.Store(n(0), 0, n(at)), wasm.Store(n(4), 0, size), wasm.Drop(wasm.Call(f, n(fd), n(0), n(1), n(8))))
		}
		at := int32(100)
		say := func(fd int32, text string) wasm.Code {
			at += 100
			m.AddData(at, text)
			return move(write, fd, at, n(int32(len(text))))
		}
		again := new(wasm.Target)
		actions := map[rune]wasm.Code{
			'p': say(1, map[bool]string{false: "name? ", true: "NAME? "}[s.On("loud")]),
			't': say(1, "name:\t"),
			'e': wasm.Seq(move(read, 0, 20, n(80)), move(write, 1, 20, wasm.Load(n(8), 0))), // echo
			'f': wasm.Seq(say(2, s.File()+": failed\n"), wasm.Call(exit, n(3))),
			'l': wasm.Loop(again, wasm.Br(again)),
		}
		var body wasm.Code
		for _, letter := range word.Text() {
			if body = wasm.Seq(body, actions[letter]); actions[letter] == (wasm.Code{}) {
				source.Fail(word.Span, "Unknown letter")
			}
		}
		start := m.DeclareVoid("main")
		m.Define(start, wasm.Func{Body: body.Assemble()})
		m.Export("_start", start)
		s.Emit(m)
	},
}

func TestMain(m *testing.M) { steptest.Main(m, letters) }

func TestProgramsShareStandardInput(t *testing.T) {
	want := steptest.Outcome{Stdout: "name? a\nb\r\nc"}
	require.Equal(t, want, steptest.RunWith(letters, "pe;; e;; ee", "a\nb\r\nc", "-run"))
	file := filepath.Join(t.TempDir(), "in.let")
	require.NoError(t, os.WriteFile(file, []byte("pe;; e;; ee"), 0o666))
	require.Equal(t, want, steptest.Run(letters, "a\nb\r\nc", "-run", file))
}

func TestAPipedProgramReadsTheLinesThatFollowIt(t *testing.T) {
	got := steptest.Run(letters, "ee;;\na\nb\ne;;\nc\nx;;\n", "-run")
	require.Equal(t, "a\nb\nc\n", got.Stdout)
	require.Regexp(t, "^<stdin>:6:1: Unknown letter", got.Stderr)
	steptest.Timing(t, letters, []steptest.Turn{{Line: "pe;;", Prints: "name? "}, {Line: "a", Prints: "a\n"}, {Line: steptest.EndOfInput}}, "-run")
}

func TestACommandReportsItsOwnFailure(t *testing.T) {
	want := steptest.Outcome{Stdout: "NAME? a", Stderr: "<arg>: failed\n", Status: 3}
	require.Equal(t, want, steptest.RunWith(letters, "pefp;; p", "a", "-run", "-loud", "-explain"))
	t.Run("node", func(t *testing.T) {
		node := steptest.StartNode(t)
		require.Equal(t, want, node.Run(t, steptest.AssemblesTo(t, letters, "pefp", "-loud"), "a"))
		require.Equal(t, -1, node.Run(t, []byte("no module"), "").Status)
		require.Equal(t, steptest.Outcome{Stdout: "b"}, node.Run(t, steptest.Binary(t, letters, "e"), "b"))
	})
}

func TestInputThatCannotBeRead(t *testing.T) {
	var errs strings.Builder
	require.Equal(t, 1, driver.Run(letters, []string{"-run", "-e", "e"}, iotest.ErrReader(os.ErrClosed), &errs, &errs))
	require.Equal(t, "letters: cannot read standard input: file already closed\n", errs.String())
}

// Without polls, only a timer can write the second prompt.
func TestAnEndlessRunIsSeen(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "step", "-run", "-e", "ppl")
	out, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	t.Cleanup(func() { cmd.Wait() })
	defer time.AfterFunc(time.Minute, func() { cmd.Process.Kill() }).Stop()
	got, _ := io.ReadAll(io.LimitReader(out, 12))
	require.Equal(t, "name? name? ", string(got))
}

func TestAContextEndsARun(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	require.Equal(t, 1, driver.RunContext(ctx, letters, []string{"-run", "-e", "l"}, nil, io.Discard, io.Discard))
}
