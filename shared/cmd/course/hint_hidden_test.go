package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/cmd/course/internal/catalog"
)

func TestHints(t *testing.T) {
	course := smallCourse(t)
	require.NoError(t, catalog.Write(course, map[string][]byte{other + "README.md": []byte("# Other\r\n\r\n10 points.\r\n\r\n## Hint\r\n\r\n" +
		"<details><summary>Hint 1: a nudge</summary>\r\n\r\nCount.\r\n\r\n</details>\r\n\r\n" +
		"<details><summary>Hint 2: the plan</summary>\r\n\r\n    return 1\r\n\r\n</details>\r\n\r\n## Questions\r\n")}))
	require.Equal(t, "Other, hint 1 of 2: a nudge\n\nCount.\n\nFor more: go tool course hint other 2\n", succeed(t, course, "hint", "other"))
	require.Contains(t, succeed(t, course, "hint", "other", "2"), "the plan\n\n    return 1\n\nThat was the last")
	require.Contains(t, succeed(t, course, "hint", double), "Double, hint 1 of 1\n\nMultiply.\n", "a statement in the released form")
	for _, args := range [][]string{{"hint"}, {"hint", "other", "3"}, {"hint", "other", "0"}, {"hint", "nothing"}, {"run"}, {"run", "-e", "1"}} {
		require.Equal(t, 2, invoke(t, course, args...).status, args)
	}
	require.Contains(t, invoke(t, course, "run", "double").stderr, `double cannot be run: its visible tests have no "var step`)
}
