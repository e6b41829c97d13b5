package msub_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/internal/drill"
)

func TestNothingElse(t *testing.T) {
	defer exercise.Guard(t)
	for _, bit := range []int{15, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31} {
		emulates(t, 0x1b028c20^1<<bit, fmt.Sprint("an msub but for bit ", bit), 10, "false", "every bit that is not in a field must be right")
	}
	runs(t, samples[2], 1<<30)
}

func TestRandomInstructions(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 100, func(_ int, r *rand.Rand) {
		s := sample{d: r.Uint32N(32), n: r.Uint32N(32), m: r.Uint32N(32), a: r.Uint32N(32)}
		fmt.Sscanf(fmt.Sprintf("00011011000%05b1%05b%05b%05b", s.m, s.a, s.n, s.d), "%b", &s.word)
		encodes(t, s)
		runs(t, s, int32(r.Uint32()))
	})
	exercise.EachCase(t, 8, func(i int, r *rand.Rand) {
		program, want := drill.Program(r, 4+i, false)
		drill.Emulates(t, step, program, want, "the program must do what it did", "-registers", []string{"16", "3"}[i%2])
	})
}
