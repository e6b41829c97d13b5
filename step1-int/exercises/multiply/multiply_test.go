package multiply_test

import (
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step1-int/exercises/multiply"
)

var step = driver.Step{Run: func(s *driver.Session) {
	lang := multiply.Eval{Eval: arith.Eval{Out: s.Out}}
	lang.Observe(multiply.Syntax(lang).Parse(s.Scanner))
}}

func TestProducts(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "1 + 2 * 3 * 4", "   => 6\n   => 24\n   => 25\n25\n", `"*" is tighter than "+", and groups to the left`)
}

func TestPowers(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "2 * 2 ^ 3 ^ 2", "   => 9\n   => 512\n   => 1024\n1024\n", `"^" is tighter than "*", and groups to the right`)
	exercise.Gives(t, step, "7 ^ 0 + 7 ^ (2147483647 + 1)", "2", "an exponent of zero or less gives 1")
}

func TestDepth(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, strings.Repeat("1^", 10_001)+"1", "Nested too deeply", `the right operand of "^" is nested: see p.Nested`)
}

func TestASumWaits(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "1+2\n*3", "[1] 1+2\n[2] *3\n[end of input]\n   => 6\n   => 7\n7\n",
		"nothing can be computed until the parser has seen that no tighter operator follows", "-echo")
}
