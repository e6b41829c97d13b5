package lower

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/step8-toplevel/machine/asm"
)

func TestSequence(t *testing.T) {
	r, spare := rand.New(rand.NewPCG(1, 1)), register(99)
	for range 2000 {
		n := 1 + r.IntN(9)
		var moves []Move
		got, want := map[asm.Place]int{}, map[asm.Place]int{}
		for to, from := range r.Perm(n) {
			if r.IntN(4) == 0 {
				from = r.IntN(n)
			}
			if got[register(to)], want[register(to)] = to, from; to != from {
				moves = append(moves, Move{register(to), register(from)})
			}
		}
		for _, m := range Sequence(moves, spare) {
			got[m.To] = got[m.From]
		}
		delete(got, spare)
		require.Equal(t, want, got, "%v", moves)
	}
}
