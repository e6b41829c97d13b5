package progress

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// failing has a test for each program, which prints some lines of its own first.
func failing(prints int, programs ...string) trial.Result {
	r := trial.Result{Exercise: &catalog.Exercise{Dir: "step1/exercises/e"}, Verdicts: map[string]trial.Verdict{}}
	for i, program := range programs {
		name, advice := fmt.Sprint("Test", i), fmt.Sprint("advice ", i)
		r.Tests = append(r.Tests, catalog.Test{Name: name})
		r.Verdicts[name] = trial.Verdict{Reason: advice, Output: strings.Repeat("debug\n", prints) + advice + "\n  program:\n    | " + program + "\n  got:\n    | 1\n"}
	}
	return r
}

func TestTheShortestProgramComesFirst(t *testing.T) {
	require.Equal(t, []string{"Test1", "advice 1", "  program:", "    | 2^3^2", "  got:", "    | 1", "Test2: advice 2", "Test0: advice 0"},
		new(Board).failures(failing(0, "1^1^1^1^1^1", "2^3^2", "1 + 2^3"), 10))
}

func TestFailuresFitTheirHeight(t *testing.T) {
	for _, prints := range []int{0, 3, 500} {
		for tests := 1; tests < 20; tests++ {
			for height := 10; height < 40; height++ {
				lines := new(Board).failures(failing(prints, strings.Fields(strings.Repeat("1+2 ", tests))...), height)
				require.LessOrEqual(t, len(lines), height)
				require.Contains(t, lines, "    | 1+2")
			}
		}
	}
}

func TestWhatNoTestSaysIsShownToo(t *testing.T) {
	r := failing(0, "1")
	r.Vet = "e.go:1:1: unreachable"
	require.Contains(t, firstReason(r), r.Vet)
	require.Equal(t, []string{firstReason(r), "Test0"}, new(Board).failures(r, 20)[:2])
}

func TestOnlyAHandoutSaysThatGradingHasMore(t *testing.T) {
	r := failing(0, "1")
	require.NotEmpty(t, moreTests([]trial.Result{r}))
	r.Tests[0].Hidden = true
	require.Empty(t, moreTests([]trial.Result{r}))
}
