package timing

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/display"
)

func step(n int) []catalog.Step { return []catalog.Step{{Number: n, Dir: "step-of-some-length"}} }

func TestStepsThatPrintAlikeShareANarrowScreen(t *testing.T) {
	early, late := [][]string{{"=> 3"}, {"3"}}, [][]string{nil, {"=> 3", "3"}}
	table := Table{input: []string{"1+2"}, columns: []column{{step(1), early}, {step(2), late}, {step(3), early}}}
	require.Equal(t, []string{
		"input           | steps 1, 3  | step 2",
		"1+2             | => 3        |",
		"[end of input]  | 3           | => 3, 3",
	}, table.Lines(display.Screen{Width: 40}))
}

func TestTablesFitAndLoseNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		table, want := Table{input: []string{strings.Repeat("x+", r.IntN(60))}}, 0
		for n := range 1 + r.IntN(8) {
			size := 1 + n + 8*r.IntN(5) // so that no two are alike
			table.columns, want = append(table.columns, column{step(n), [][]string{{strings.Repeat("語 ", size) + "\x1b[2J"}}}), want+size
		}
		s := display.Screen{Width: 30 + r.IntN(100), Colour: r.IntN(2) == 0}
		lines := table.Lines(s)
		for _, line := range lines {
			require.LessOrEqual(t, display.Width(line), s.Width, line)
			require.NotContains(t, line, "\x1b[2J")
		}
		require.Equal(t, want, strings.Count(strings.Join(lines, ""), "語"))
	}
}
