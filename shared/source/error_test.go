package source_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/source"
)

func TestCaret(t *testing.T) {
	long := strings.Repeat("a", 60)
	for text, want := range map[string]string{
		"ab @ c":                       "1:4: oops\n  ab @ c\n     ^",
		"\ta\t@":                       "1:4: oops\n  \ta\t@\n  \t \t^",
		"größe @":                      "1:7: oops\n  größe @\n        ^",
		"変数@":                          "1:3: oops\n  変数@\n      ^",
		"\x1b@":                        "1:2: oops\n  \\x1b@\n      ^",
		"bb" + long + "@" + long + "c": "1:63: oops\n  ..." + long + "@" + long[1:] + "...\n  " + strings.Repeat(" ", 63) + "^",
	} {
		line, at := source.NewReader("f", source.Decode(strings.NewReader(text))).Next(), strings.Index(text, "@")
		require.EqualError(t, source.Catch(func() { source.Fail(line.Span(at, at+1), "oops") }), "f:"+want)
	}
}

func TestCatchLetsBugsThrough(t *testing.T) {
	require.PanicsWithValue(t, "bug", func() { _ = source.Catch(func() { panic("bug") }) })
}
