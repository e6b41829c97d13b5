package exercise

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/oracle"
)

func TestTheFlagScalesPrograms(t *testing.T) {
	defer func(n int) { *cases = n }(*cases)
	for flag, want := range map[int]int{0: 10, 3: 3, 25: 25} {
		*cases = flag
		var lengths []int
		for i, p := range Programs(oracle.Lets, 10, nil) {
			require.Len(t, lengths, i)
			if lengths = append(lengths, len(p.Text)); i%10 > 0 {
				require.GreaterOrEqual(t, lengths[i], lengths[i-1])
			}
		}
		require.Len(t, lengths, want)
	}
}
