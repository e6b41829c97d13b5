package arith

import (
	"strconv"
	"strings"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
)

// Sum is how tightly + binds. There is room on both sides for other operators.
const Sum parse.Level = 50

// Syntax returns the grammar
//
//	e = INT | e "+" e | "(" e ")"
//
// whose productions call the operations of l.
func Syntax[R any](l Lang[R]) *parse.Grammar[R] {
	g := new(parse.Grammar[R])
	g.Prefix(parse.Number, func(_ *parse.Parser[R], number source.Span) R {
		return l.Int(literal(number))
	})
	g.Infix("+", Sum, func(p *parse.Parser[R], left R, _ source.Span) R {
		return l.Add(left, p.Above(Sum))
	})
	g.Reserve(")")
	g.Prefix("(", func(p *parse.Parser[R], _ source.Span) R {
		p.Open()
		inside := p.Expr()
		p.Close(")")
		return inside
	})
	return g
}

func literal(number source.Span) int32 {
	n, err := strconv.ParseInt(number.Text(), 10, 32)
	if err != nil {
		if strings.Trim(number.Text(), "0123456789") != "" {
			source.Fail(number, "Invalid literal %s", number)
		}
		source.Fail(number, "Invalid literal %s: the largest integer is 2147483647", number)
	}
	return int32(n)
}
