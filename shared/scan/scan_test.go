package scan_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

// program returns the tokens up to an End, and that.
func program(s *scan.Scanner) (tokens []scan.Token) {
	for lex := new(scan.Lexicon); len(tokens) == 0 || tokens[len(tokens)-1].Kind != scan.End; {
		tokens = append(tokens, s.Next(lex))
	}
	return tokens
}

func TestNamesAreInNFC(t *testing.T) {
	for typed, want := range map[string]string{
		"caf\u00e9":          "caf\u00e9",
		"cafe\u0301_2'":      "caf\u00e9_2'",
		"q\u0307\u0323":      "q\u0323\u0307", // marks in either order
		"\u1112\u1161\u11ab": "\ud55c",        // Hangul
		"\u212a":             "K",             // the Kelvin sign
		"\u0958":             "\u0915\u093c",  // NFC can be longer
		"\ufb01":             "\ufb01",        // a ligature is not its letters
	} {
		name := program(scan.Text(typed + "\u00a0+"))[0]
		require.Equal(t, scan.Name, name.Kind)
		require.Equal(t, want, name.Text())
		require.Equal(t, typed, name.String())
	}
}

func TestPlacesAreAsTyped(t *testing.T) {
	tokens := program(scan.Text("\ne\u0301 cafe\u0301"))
	name, end := tokens[1].Span, tokens[2].Span
	from, to := name.Columns()
	require.Equal(t, []int{2, 4, 9}, []int{name.Line(), from, to})
	require.Equal(t, "2:9", end.Position())
	require.Equal(t, []int{1, 0, -1}, []int{name.Compare(tokens[0].Span), name.Compare(name), name.Compare(end)})
	require.EqualError(t, &source.Error{At: name, Message: "oops"}, "<arg>:2:4: oops\n  e\u0301 cafe\u0301\n    ^")
}

func TestUnclosedCommentNamesAnotherOpener(t *testing.T) {
	for text, inner := range map[string]string{
		"1 (* a":                      "",
		"(* (* a *) *) (* b":          "",
		"1 (* f(*) *)":                "1:7",
		"1 (* a\n+ (* b *) 2 (* c *)": "2:3",
	} {
		err := source.Catch(func() { program(scan.Text(text)) })
		plain, ok := errors.AsType[*source.Error](err)
		require.True(t, ok)
		require.Equal(t, `Unclosed comment: expected "*)" but found the end of the input`, plain.Message)
		if inner == "" {
			require.Same(t, plain, err)
			require.Empty(t, source.Hint(err))
			continue
		}
		require.Contains(t, source.Hint(err), `the "(*" at `+inner+" ")
		require.EqualError(t, err, plain.Error()+"\nhint: "+source.Hint(err))
	}
}

func TestReplayHasOneProgramAndReadsNothing(t *testing.T) {
	long := strings.Repeat("a b\n\n", 1000) + strings.Repeat("c", 100_000)
	text := "first\n1;; second\n" + long + "\nlast;;\nunread"
	file := func() source.Lines { return source.Decode(strings.NewReader(text)) }
	places := func(s *scan.Scanner) (all []string) {
		for _, token := range program(s) {
			all = append(all, token.Position()+token.Text())
		}
		return all
	}
	for name, again := range map[string]func() source.Lines{"from a copy": nil, "from the file": file} {
		t.Run(name, func(t *testing.T) {
			reader := source.NewReader("f", file())
			reader.Again = again
			s := scan.New(reader)
			program(s)
			replay := s.Record()
			want := places(s)
			for range 2 {
				second := replay()
				require.Equal(t, want, places(second))
				require.Len(t, program(second), 1)
			}
			require.Equal(t, "unread", program(s)[0].Text())
		})
	}
}
