package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCompareShowsWhatWasNeverRead(t *testing.T) {
	t.Parallel()
	file := filepath.Join(tree(t, map[string]string{"p.let": "\ufeff1\t+ 2\r\n+ x\r\n+ 3"}), "p.let")
	require.Equal(t, `input           | step1-int
1 + 2           | => 3
+ x             | 2:3: Expected an expression but found "x"
+ 3             | (not read)
[end of input]  | (not read)
`, succeed(t, ".", "compare", "-steps", "1", file))
}
