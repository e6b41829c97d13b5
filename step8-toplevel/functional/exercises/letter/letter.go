// Package letter gives the functional language a literal for one byte of a string.
package letter

import (
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/functional/compile"
)

// Add extends g, which is the stage's grammar for c, with
//
//	e = LETTER
func Add(g *parse.Grammar[typed.Expr], c *compile.Compiler) {
	// BEGIN SOLUTION
	g.Literal("'", length, func(_ *parse.Parser[typed.Expr], token source.Span) typed.Expr {
		return c.At(token, c.Int(code(token)))
	})
	// END SOLUTION
}

// BEGIN SOLUTION

// length measures up to the closing apostrophe, or the whole line if it has none.
func length(line string) int {
	for i := 1; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case '\'':
			return i + 1
		}
	}
	return len(line)
}

var escapes = map[string]int32{`'\n'`: '\n', `'\t'`: '\t', `'\''`: '\'', `'\"'`: '"', `'\\'`: '\\'}

func code(token source.Span) int32 {
	text := token.Text()
	if n, ok := escapes[text]; ok {
		return n
	}
	if len(text) != 3 || text[2] != '\'' || text[1] < ' ' || text[1] > '~' || text[1] == '\\' {
		source.Fail(token, `Bad letter: write one ASCII character between apostrophes, or \n, \t, \', \" or \\`)
	}
	return int32(text[1])
}

// END SOLUTION
