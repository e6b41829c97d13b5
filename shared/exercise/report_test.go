package exercise

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/source"
)

func said(t *testing.T, test func()) string {
	f := attempt(t, always, test)
	require.NotNil(t, f)
	return f.text
}

func TestAShortFailureIsWhole(t *testing.T) {
	require.Equal(t, "add\nprogram:\n  | 1 +\n  | 2\ngot:\n  | 4\nwant:\n  | 3", said(t, func() { Same(t, "1 +\n2", 4, 3, "add") }))
}

func TestATranscriptIsCutAroundItsFirstDifference(t *testing.T) {
	same := strings.Repeat("same\n", 200)
	text := said(t, func() { Same(t, "1", same+"mine\n"+same, same+"yours\n", "") })
	require.Contains(t, text, "got:\n  : 196 lines before\n  | same\n  | same\n  | same\n  | same\n  | mine\n  | same\n  | same\n  | same\n  : 197 lines more\nwant:")
	require.True(t, strings.HasSuffix(text, "  | same\n  | yours"), text)
}

func TestAnExcerptIsSmallAndHasItsPlace(t *testing.T) {
	for _, unit := range []string{"a", "é", "世", "a\n", "\n"} {
		for _, before := range []int{0, 1, 5, 9, 10, 75, 159, 1000} {
			for _, after := range []int{0, 1, 5, 9, 10, 75, 159, 1000} {
				text := strings.Repeat(unit, before) + "X" + strings.Repeat(unit, after)
				quoted := around(text, before*len(unit))
				require.Contains(t, quoted, "X")
				require.True(t, utf8.ValidString(quoted) && len(quoted) < 220 && strings.Count(quoted, "\n") <= 10, quoted)
				require.NotEmpty(t, around(text, len(text)))
			}
		}
	}
}

func TestAnErrorAfterMuchOutputIsShown(t *testing.T) {
	step := driver.Step{Run: func(s *driver.Session) {
		fmt.Fprint(s.Out, strings.Repeat("   => 1\n", 400))
		source.Fail(source.Span{}, "No luck")
	}}
	for _, test := range []func(){
		func() { Gives(t, step, "1", "1", "") },
		func() { Refuses(t, step, "1", "Too deep", "") },
	} {
		text := said(t, test)
		require.Contains(t, text, "No luck")
		require.Less(t, strings.Count(text, "\n"), 20)
	}
}
