package pool_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/pool"
)

func TestTakeGivesTheLowestFreeSlot(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var p pool.Pool[int]
	model := make([]int, 12)
	for holder := 1; holder < 5000; holder++ {
		if slot := random.IntN(len(model)); model[slot] != 0 {
			p.Free(slot)
			model[slot] = 0
		} else {
			slot = slices.Index(model, 0)
			require.Equal(t, slot, p.Take(holder))
			model[slot] = holder
		}
		held := slices.DeleteFunc(slices.Clone(model), func(h int) bool { return h == 0 })
		require.Equal(t, held, slices.AppendSeq([]int{}, p.Holders()))
	}
}
