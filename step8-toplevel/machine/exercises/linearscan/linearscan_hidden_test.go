package linearscan_test

import (
	"math/rand/v2"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/internal/drill"
)

func TestRandomLives(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 300, func(i int, r *rand.Rand) {
		n, start := r.IntN(2+i/20), 0
		var spans [][2]int
		for range 2 + r.IntN(2+i/6) {
			spans = append(spans, [2]int{start, start + 1 + r.IntN(4+4*n)})
			start += 1 + r.IntN(2)
		}
		scans(t, n, "no two that overlap share a register, and none is in the frame without need", spans...)
	})
}

func TestPrograms(t *testing.T) {
	defer exercise.Guard(t)
	saves(t, "let fun f(a, b, c, d) = let var s = 0 in let var i = 0 in while i < 30 do let var j = 0 in while j < 30 do s := s + j; j := j + 1 done; i := i + 1 done; s + a + b + c + d in f(1, 2, 3, 4)",
		"13060", 4, "what is only read after the loops should wait in the frame")
	saves(t, "let fun f(x, a, b, c) = let var n = x in let var k = 0 in while n > 1 do n := (if n % 2 = 0 then n / 2 else 3 * n + 1); k := k + 1 done; k + a * b * c in f(27, 1, 2, 3)",
		"117", 4, "what is only read after the loop should wait in the frame")
	exercise.EachCase(t, 12, func(i int, r *rand.Rand) {
		program, want := drill.Program(r, 3+i, false)
		allocates(t, program, want, []int{3, 1, 16, 5}[i%4])
	})
}
