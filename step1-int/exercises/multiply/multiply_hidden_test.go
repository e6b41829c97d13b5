package multiply_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
)

// A generator makes a program by the grammar, and notes what it is to print.
type generator struct {
	*rand.Rand
	want strings.Builder
}

func (g *generator) result(n int32) int32 {
	fmt.Fprintln(&g.want, "   =>", n)
	return n
}

// sum returns an expression of about size operators, and its value. So do product and power.
func (g *generator) sum(size int) (string, int32) {
	if size == 0 || g.IntN(2) == 0 {
		return g.product(size)
	}
	first := g.IntN(size)
	left, x := g.sum(first)
	right, y := g.product(size - 1 - first)
	return left + " + " + right, g.result(x + y)
}

func (g *generator) product(size int) (string, int32) {
	if size == 0 || g.IntN(2) == 0 {
		return g.power(size)
	}
	first := g.IntN(size)
	left, x := g.product(first)
	right, y := g.power(size - 1 - first)
	return left + " * " + right, g.result(x * y)
}

// power keeps exponents small, so that a slow solution loses only TestHugeExponents.
func (g *generator) power(size int) (string, int32) {
	x := g.Int32() >> g.IntN(32)
	base := fmt.Sprint(x)
	if size > 1 {
		base, x = g.sum(size - 1)
		base = "(" + base + ")"
	}
	if size == 0 || g.IntN(2) == 0 {
		return base, x
	}
	y := g.Int32N(6)
	exponent := fmt.Sprint(y)
	if z := g.Int32N(4); g.IntN(2) == 0 {
		exponent, y = fmt.Sprint(y, " ^ ", z), g.result(raise(y, z))
	}
	return base + " ^ " + exponent, g.result(raise(x, y))
}

// raise goes by the exponent's decimal digits, unlike any likely solution.
func raise(x, y int32) int32 {
	if y <= 0 {
		return 1
	}
	tenth, power := raise(x, y/10), int32(1)
	for range 10 {
		power *= tenth
	}
	for range y % 10 {
		power *= x
	}
	return power
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	const n = 200
	exercise.EachCase(t, n, func(i int, random *rand.Rand) {
		g := generator{Rand: random}
		program, value := g.sum(1 + 12*i/n)
		exercise.Prints(t, step, program, fmt.Sprint(g.want.String(), value, "\n"), "each operator prints once, in the order that the levels give, and wraps around at 32 bits")
	})
}
