package fn

import (
	"strings"
	"unicode/utf8"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
)

// Strings adds string literals to g. Each is one token, so nothing in it is a comment or a ";;".
func Strings[R any](g *parse.Grammar[R], meaning func(at source.Span, text string) R) {
	g.Literal(`"`, stringLength, func(_ *parse.Parser[R], token source.Span) R { return meaning(token, unquote(token)) })
}

// stringLength measures up to the closing quote, or the whole line if it has none.
func stringLength(line string) int {
	for i := 1; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return len(line)
}

var escapes = map[rune]rune{'n': '\n', 't': '\t', '"': '"', '\\': '\\'}

func unquote(token source.Span) string {
	var text strings.Builder
	typed := token.Text()
	for i := 1; i < len(typed); {
		r, size := utf8.DecodeRuneInString(typed[i:])
		switch {
		case r == '"':
			return text.String()
		case r == utf8.RuneError && size == 1:
			source.Fail(token.Part(i, i+1), "Byte 0x%02X is not UTF-8: if this is text, save it as UTF-8", typed[i])
		case r == '\\' && i+1 < len(typed):
			letter, more := utf8.DecodeRuneInString(typed[i+1:])
			if r, size = escapes[letter], 1+more; r == 0 {
				escape := token.Part(i, i+size)
				source.Fail(escape, `Unknown escape %s: a string may have \n, \t, \" and \\`, escape)
			}
		}
		text.WriteRune(r)
		i += size
	}
	source.Fail(token.Part(0, 1), `Unclosed string: expected '"' but found the end of the line`)
	return ""
}
