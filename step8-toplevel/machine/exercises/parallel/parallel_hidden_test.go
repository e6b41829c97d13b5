package parallel_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step8-toplevel/internal/drill"
	"example.com/vareffect/step8-toplevel/machine/asm"
	"example.com/vareffect/step8-toplevel/machine/stage"
)

// Each case is built of cycles, and of moves that hang from what is there, so its fewest moves are known.
func TestRandomMoves(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachCase(t, 400, func(i int, r *rand.Rand) {
		var places, moves []string
		fresh := func() string {
			kind := []asm.Kind{asm.Register, asm.Slot, asm.Static}[len(places)%3]
			places = append(places, name(asm.Place{Kind: kind, N: int32(len(places) / 3)}))
			return places[len(places)-1]
		}
		cycleOf, closed := map[string]string{}, map[string]bool{} // a cycle goes by its first place
		for range r.IntN(2 + i/100) {
			first := fresh()
			cycleOf[first], closed[first] = first, true
			last := first
			for range 1 + r.IntN(1+i/80) {
				next := fresh()
				moves, cycleOf[next], last = append(moves, next+" = "+last), first, next
			}
			moves = append(moves, first+" = "+last)
		}
		for range 1 + r.IntN(2+i/40) {
			from := "0"
			if n := r.IntN(len(places) + 2); n < len(places) {
				from = places[n]
			} else if n == len(places) {
				from = fresh()
			}
			delete(closed, cycleOf[from])
			moves = append(moves, fresh()+" = "+from)
		}
		r.Shuffle(len(moves), func(a, b int) { moves[a], moves[b] = moves[b], moves[a] })
		takes(t, strings.Join(moves, ", "), len(moves)+len(closed), "one move for each, and one for each cycle that has no copy outside it")
	})
}

func TestPrograms(t *testing.T) {
	defer exercise.Guard(t)
	const rotate = "let fun g(a, b, c, d) = a * 1000 + b * 100 + c * 10 + d in let fun f(a, b, c, d) = g(b, c, d, a) in f(1, 2, 3, 4)"
	drill.Emulates(t, step, rotate, "2341", "the arguments are a cycle")
	_, ours := drill.Count(t, stage.New(stage.Ours()), rotate, "-plain")
	_, yours := drill.Count(t, step, rotate, "-plain")
	drill.AtMost(t, rotate, yours[0], ours[0]-4, "instructions", "under -plain: a cycle of four takes five moves, where ours takes nine")
	const many = "let rec fun f(n, a, b, c, d, e, p, q, r, s) = if n = 0 then a * 100 + b * 10 + s else g(n - 1, b, a, d, c, p, e, r, s, q) " +
		"and g(n, a, b, c, d, e, p, q, r, s) = f(n, a, b, c, d, e, p, q, r, s) in f(5, 1, 2, 3, 4, 5, 6, 7, 8, 9)"
	for _, registers := range []string{"16", "3"} {
		drill.Emulates(t, step, many, "218", "one call has many cycles, and some of its arguments are static", "-registers", registers)
	}
	exercise.EachCase(t, 12, func(i int, r *rand.Rand) {
		program, want := drill.Program(r, 4+i, false)
		drill.Emulates(t, step, program, want, "the program must do what it did", "-registers", []string{"16", "3", "0"}[i%3])
	})
}
