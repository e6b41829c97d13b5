package scope_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/scope"
)

func TestTableIsAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var table scope.Table[int]
	model := map[string]int{}
	for i := range 20_000 {
		name := fmt.Sprint(random.IntN(2 + i/2))
		want, wantOK := model[name]
		got, ok := table.Get(name)
		require.Equal(t, wantOK, ok)
		require.Equal(t, want, got)
		table.Set(name, i)
		model[name] = i
	}
}
