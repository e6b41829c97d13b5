// Package subtract adds subtraction to step 1.
package subtract

import (
	"fmt"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
)

// Lang is [arith.Lang] with subtraction.
type Lang[R any] interface {
	arith.Lang[R]
	Sub(x, y R) R
}

// Syntax extends [arith.Syntax] with e "-" e.
func Syntax[R any](l Lang[R]) *parse.Grammar[R] {
	// BEGIN SOLUTION
	g := arith.Syntax(l)
	g.Infix("-", arith.Sum, func(p *parse.Parser[R], left R, _ source.Span) R {
		return l.Sub(left, p.Above(arith.Sum))
	})
	return g
	// END SOLUTION
}

// Eval inherits Int, Add and Observe.
type Eval struct{ arith.Eval }

// Sub prints the difference to e.Out, and returns it.
func (e Eval) Sub(x, y int32) int32 {
	// BEGIN SOLUTION
	fmt.Fprintln(e.Out, "   =>", x-y)
	return x - y
	// END SOLUTION
}
