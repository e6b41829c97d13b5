package source_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/source"
)

func TestRespelled(t *testing.T) {
	const typed = "e\u0301"
	name := source.NewReader("f", source.Decode(strings.NewReader("1 + "+typed))).Next().Span(4, 4+len(typed)).Composed()
	require.Equal(t, typed, name.String())
	madeUp := name.Respelled("#0")
	require.Equal(t, []string{"#0", "#0", "1:5"}, []string{madeUp.Text(), madeUp.String(), madeUp.Position()})
}
