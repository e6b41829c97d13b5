package parse_test

import (
	"testing"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
	"github.com/stretchr/testify/require"
)

func TestOutline(t *testing.T) {
	var g parse.Grammar[int]
	g.Reserve("[", ",", "]")
	g.Prefix(parse.Name, func(*parse.Parser[int], source.Span) int { return 0 })
	g.Prefix("with", func(p *parse.Parser[int], _ source.Span) int {
		p.Expect("[")
		p.List(",", "]", func() { p.Name() })
		return p.Expr()
	})
	for text, want := range map[string][]string{
		"with [a, b]\n c": {"program after 1:1 to c", "list after 1:6 to ]", "given after 1:6 to a", "given after 1:8 to b", "nested after 1:11 to c"},
		"with [] ,":       {"program after 1:1 to ", "list after 1:6 to ]", "nested after 1:7 to "},
	} {
		s := scan.Text(text)
		s.Outline = new(scan.Outline)
		s.NextProgram()
		source.Catch(func() { g.Parse(s) })
		var got []string
		for _, p := range s.Outline.Phrases {
			got = append(got, string(p.Role)+" after "+p.After.Position()+" to "+p.Last.Text())
		}
		require.Equal(t, want, got, text)
	}
}
