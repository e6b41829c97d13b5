//go:build !wasm

package exercise

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/wasm"
)

func checking(run func(*driver.Session)) func(*testing.T) {
	return func(t *testing.T) {
		Runs(t, driver.Step{Flags: driver.Compile, Run: run}, "1 + 2", "3", "mind the gap")
	}
}

func emitLoop(s *driver.Session) {
	m, again := new(wasm.Module), new(wasm.Target)
	start := m.Declare("start")
	_ = m.Define(start, wasm.Func{Body: wasm.Seq(wasm.Loop(again, wasm.Br(again)), wasm.Const(0)).Assemble()}) // it is within every limit
	m.Export("start", start)
	s.Emit(m)
}

// TestRunaways runs each case in a process of its own, since the dog ends it.
func TestRunaways(t *testing.T) {
	const check = "\nwhile checking: mind the gap\nprogram:\n  | 1 + 2\nwant:\n  | 3\n"
	for name, c := range map[string]struct {
		test           func(*testing.T)
		patience, want string
	}{
		"loop":      {checking(spin), "0.01", "endless loop at mine.go:11" + check},
		"deadlock":  {checking(block), "0.01", "endless loop at mine.go:12" + check},
		"recursion": {checking(recur), "1", "stack overflow: an endless recursion at mine.go:13" + check},
		"memory":    {checking(hoard), "1", "out of memory: an endless loop at mine.go:14" + check},
		"compiled":  {checking(emitLoop), "0.01", "endless loop in the code that your solution compiled the program to" + check},
		"unchecked": {func(*testing.T) { spin(nil) }, "0.01", "endless loop at mine.go:11\n"},
		"slow-test": {func(*testing.T) { time.Sleep(1500 * time.Millisecond) }, "0.01", "PASS\n"},
	} {
		t.Run(name, func(t *testing.T) {
			if os.Getenv("RUNAWAY") != "" {
				c.test(t)
				return
			}
			t.Parallel()
			cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run", "^TestRunaways$/^"+name+"$", "-test.timeout", "2m", "-exercise.patience", c.patience)
			cmd.Env = append(cmd.Environ(), "RUNAWAY=1")
			out, err := cmd.CombinedOutput()
			require.Equal(t, c.want, strings.TrimLeft(string(out), "\n"))
			require.Equal(t, c.want == "PASS\n", err == nil)
		})
	}
}

func forever(turn func()) {
	for {
		turn()
	}
}

var hoarded [][]byte

func take() {
	hoarded = append(hoarded, make([]byte, 16<<20))
	time.Sleep(time.Millisecond)
}

func deeper(s *driver.Session, again func(*driver.Session)) {
	var frame [800]byte // so that the stack fills soon
	again(s)
	hoarded = append(hoarded, slices.Clone(frame[:]))
}

// The rest stands for a student's file.
//
//line /exercises/mine/mine.go:11
func spin(*driver.Session)    { forever(func() {}) }
func block(*driver.Session)   { select {} }
func recur(s *driver.Session) { deeper(s, recur) }
func hoard(*driver.Session)   { forever(take) }
