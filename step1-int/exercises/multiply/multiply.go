// Package multiply adds products and powers to step 1.
package multiply

import (
	"fmt"

	"example.com/vareffect/shared/parse"
	"example.com/vareffect/shared/source"
	"example.com/vareffect/step1-int/arith"
)

// Lang is [arith.Lang] with two more operators.
type Lang[R any] interface {
	arith.Lang[R]
	Mul(x, y R) R
	Pow(x, y R) R
}

// Syntax extends [arith.Syntax] with e "*" e and e "^" e.
func Syntax[R any](l Lang[R]) *parse.Grammar[R] {
	// BEGIN SOLUTION
	const product, power = arith.Sum + 10, arith.Sum + 20
	g := arith.Syntax(l)
	g.Infix("*", product, func(p *parse.Parser[R], left R, _ source.Span) R {
		return l.Mul(left, p.Above(product))
	})
	g.Infix("^", power, func(p *parse.Parser[R], left R, _ source.Span) R {
		return l.Pow(left, p.Nested(power-1))
	})
	return g
	// END SOLUTION
}

// Eval inherits Int, Add and Observe.
type Eval struct{ arith.Eval }

// Mul prints the product to e.Out, and returns it.
func (e Eval) Mul(x, y int32) int32 {
	// BEGIN SOLUTION
	fmt.Fprintln(e.Out, "   =>", x*y)
	return x * y
	// END SOLUTION
}

// Pow prints x to the power of y, and returns it.
func (e Eval) Pow(x, y int32) int32 {
	// BEGIN SOLUTION
	power := int32(1)
	for ; y > 0; x, y = x*x, y/2 {
		if y%2 == 1 {
			power *= x
		}
	}
	fmt.Fprintln(e.Out, "   =>", power)
	return power
	// END SOLUTION
}
