package parse_test

import (
	"fmt"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/scan"
	"example.com/vareffect/shared/source"
)

func ExampleGrammar() {
	var g parse.Grammar[string]
	g.Prefix(parse.Name, func(_ *parse.Parser[string], name source.Span) string { return name.Text() })
	for symbol, level := range map[string]parse.Level{"|": 1, "||": 2, "and": 3} {
		g.Infix(symbol, level, func(p *parse.Parser[string], left string, op source.Span) string {
			return fmt.Sprintf("(%s %s %s)", left, op, p.Above(level))
		})
	}
	fmt.Println(g.Parse(scan.Text("a|b||c and android|e")))
	fmt.Println(source.Catch(func() { g.Parse(scan.Text("a | and")) }))
	// Output:
	// ((a | (b || (c and android))) | e)
	// <arg>:1:5: Expected an expression but found "and"
	//   a | and
	//       ^
}
