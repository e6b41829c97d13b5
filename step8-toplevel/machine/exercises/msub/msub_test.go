package msub_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/internal/drill"
	"example.com/vareffect/step8-toplevel/machine/emulate"
	"example.com/vareffect/step8-toplevel/machine/exercises/msub"
	"example.com/vareffect/step8-toplevel/machine/stage"
)

var step = func() driver.Step {
	parts := stage.Ours()
	parts.Target, parts.Emulate = msub.Target{}, msub.Emulate
	step := stage.New(parts)
	step.Name, step.Summary, step.Example = "msub", "is the machine stage, with your instruction", "let fun f(x, y) = x % y in f(-47, 10)"
	return step
}()

// A sample is an instruction, and the word that GNU's assembler makes of it.
type sample struct{ d, n, m, a, word uint32 }

var samples = []sample{
	{0, 0, 0, 0, 0x1b008000}, {1, 0, 0, 0, 0x1b008001}, {0, 1, 2, 3, 0x1b028c20}, {3, 2, 1, 0, 0x1b018043},
	{0, 23, 15, 19, 0x1b0fcee0}, {30, 17, 24, 16, 0x1b18c23e}, {5, 6, 7, 31, 0x1b07fcc5}, {31, 31, 31, 31, 0x1b1fffff},
}

func (s sample) String() string {
	return strings.ReplaceAll(fmt.Sprintf("msub w%d, w%d, w%d, w%d", s.d, s.n, s.m, s.a), "w31", "wzr")
}

func encodes(t *testing.T, s sample) {
	t.Helper()
	drill.Gives(t, s.String(), fmt.Sprintf("0x%08x", s.word), "the fixed bits, and from the top m, a, n and d", func() string {
		return fmt.Sprintf("0x%08x", msub.Encode(s.d, s.n, s.m, s.a))
	})
}

// start is a processor whose register n holds first + n.
func start(first int32) *emulate.CPU {
	c := new(emulate.CPU)
	for n := range uint32(31) {
		c.SetW(n, first+int32(n))
	}
	return c
}

// outcome describes an answer of Emulate's, and the registers that are no longer as at the start.
func outcome(known bool, c *emulate.CPU, first int32) string {
	text := fmt.Sprint(known)
	for n := range uint32(31) {
		if c.W(n) != first+int32(n) {
			text += fmt.Sprintf(", w%d = %d", n, c.W(n))
		}
	}
	return text
}

func emulates(t *testing.T, word uint32, what string, first int32, want, advice string) {
	t.Helper()
	drill.Gives(t, fmt.Sprintf("0x%08x, which is %s, where wN holds %d + N", word, what, first), want, advice, func() string {
		c := start(first)
		return outcome(msub.Emulate(c, word), c, first)
	})
}

func runs(t *testing.T, s sample, first int32) {
	t.Helper()
	c := start(first)
	c.SetW(s.d, c.W(s.a)-c.W(s.n)*c.W(s.m))
	emulates(t, s.word, s.String(), first, outcome(true, c, first), "Wd becomes Wa - Wn * Wm, and each field has five bits")
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestEncode(t *testing.T) {
	defer exercise.Guard(t)
	for _, s := range samples {
		encodes(t, s)
	}
}

func TestEmulate(t *testing.T) {
	defer exercise.Guard(t)
	for _, s := range samples {
		runs(t, s, 10)
	}
	emulates(t, 0x1b020c20, "a madd", 10, "false", "bit 15 tells the two apart")
}

func TestRemainders(t *testing.T) {
	defer exercise.Guard(t)
	const program = "let fun f(x, y) = x % y in print(f(47, 10)); print(f(-47, 10)); f(-2147483648, -1)"
	drill.Emulates(t, step, program, "7 -7 0", "the emulator must run what the encoder makes")
	_, ours := drill.Count(t, stage.New(stage.Ours()), program)
	_, yours := drill.Count(t, step, program)
	drill.AtMost(t, program, yours[0], ours[0]-3, "instructions", "each remainder takes one instruction less")
}
