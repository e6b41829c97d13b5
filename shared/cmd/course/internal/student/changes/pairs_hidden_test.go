//go:build slow

package changes

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/display"
)

func TestEverySummaryFitsAPage(t *testing.T) {
	diff(t, "1 1") // loads the stages
	for a := range stages {
		for b := range stages {
			lines := diff(t, a+" "+b).Summary(display.Screen{})
			require.LessOrEqual(t, len(lines), 80, "%s %s", a, b)
			requireFits(t, lines, 100, a+" "+b)
		}
	}
}
