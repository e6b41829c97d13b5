package handout

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

func TestTheBannerNamesOnlyWhatIsHandedOut(t *testing.T) {
	whole, err := catalog.Find(".")
	require.NoError(t, err)
	for _, s := range whole.Steps {
		banner := welcome(whole.Through(s))
		require.Equal(t, banner, oldBanner.FindString(banner))
		require.Empty(t, needed(whole.Through(s), banner))
	}
}

func TestCommandsForLaterSteps(t *testing.T) {
	whole, err := catalog.Find(".")
	require.NoError(t, err)
	fit := func(through, text string) string {
		last, err := whole.Step(through)
		require.NoError(t, err)
		files := map[string][]byte{"page.md": []byte(strings.ReplaceAll(text, "'", "`"))}
		fitCommands(whole.Through(last), files)
		return strings.ReplaceAll(string(files["page.md"]), "`", "'")
	}
	const run8 = "'''console\n$ go run ./step8-toplevel -run -e 1\n1\n'''\n"
	const compare = "'''console\n$ go tool course compare -steps 1,2,3 p.let\ninput  | a     | b  | c\n1+2    | => 3  |    | => 3\n'''\n"
	for _, c := range []struct{ through, text, want string }{
		{"8", run8 + compare, run8 + compare},
		{"3", run8, "*Needs step8-toplevel, which this copy does not have yet:*\n\n" + run8},
		{"1", compare, "*Needs step 2, which this copy does not have yet:*\n\n" + compare},
		{"3", "'go tool course diff 3 4' and 'go tool course diff A B'", "'go tool course diff 3 4' (once you have step 4) and 'go tool course diff A B'"},
		{"3", "'echo 1 | go run ./step4-fun'", "'echo 1 | go run ./step4-fun' (once you have step4-fun)"},
		{"capstone", "'go run ./step8-toplevel/imperative', 'go test ./step8-toplevel/chain'",
			"'go run ./step8-toplevel/imperative' (once you have step8-toplevel/imperative), 'go test ./step8-toplevel/chain'"},
	} {
		require.Equal(t, c.want, fit(c.through, c.text))
		require.Equal(t, c.want, fit(c.through, c.want), "a handout of a handout")
	}
}

func TestAStageComesWithAllItsLessons(t *testing.T) {
	whole, err := catalog.Find(".")
	require.NoError(t, err)
	last, err := whole.Step("capstone")
	require.NoError(t, err)
	files, err := Files(whole.Through(last))
	require.NoError(t, err)
	lesson := string(files["step8-toplevel/capstone/recursion.md"])
	require.Contains(t, lesson, "](types.md)")
	require.Contains(t, lesson, "](pictures/settle.svg)")
	require.NotContains(t, lesson, "](../imperative", "a link to a stage that stays behind")
}
