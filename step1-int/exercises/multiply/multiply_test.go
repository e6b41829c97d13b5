package multiply_test

import (
	"strings"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step1-int/exercises/multiply"
)

var step = driver.Step{
	Name:    "multiply",
	Summary: "is step 1 with your products and powers",
	Example: "1 + 2 * 3 ^ 2",
	Run: func(s *driver.Session) {
		lang := multiply.Eval{Eval: arith.Eval{Out: s.Out}}
		lang.Observe(multiply.Syntax(lang).Parse(s.Scanner))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestProducts(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "2 * 3", "   => 6\n6\n", "a product prints its result as a sum does")
	exercise.Prints(t, step, "1 + 2 * 3 + 4", "   => 6\n   => 7\n   => 11\n11\n", `"*" is tighter than "+", on both sides`)
	exercise.Prints(t, step, "2 * 3 * 4", "   => 6\n   => 24\n24\n", `"*" groups to the left`)
	exercise.Prints(t, step, "65537 * 65537", "   => 131073\n131073\n", "a product wraps around at 32 bits, before it is printed")
}

func TestASumWaits(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "1+2\n*3", "[1] 1+2\n[2] *3\n[end of input]\n   => 6\n   => 7\n7\n",
		`"*" is tighter than "+", so the parser has to see the next token before it adds`, "-echo")
}

func TestPowers(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "2 ^ 5", "   => 32\n32\n", "a power prints its result, and nothing on the way to it")
	exercise.Prints(t, step, "2 ^ 3 ^ 2", "   => 9\n   => 512\n512\n", `"^" groups to the right`)
	exercise.Prints(t, step, "2 * 3 ^ 2 * 5", "   => 9\n   => 18\n   => 90\n90\n", `"^" is tighter than "*", on both sides`)
	exercise.Gives(t, step, "3 ^ 41", "2069870691", "a power wraps around at 32 bits, which a float64 does not")
}

func TestExponentsBelowOne(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "7 ^ 0", "   => 1\n1\n", "an exponent of zero gives 1, which is printed like any result")
	exercise.Gives(t, step, "0 ^ 0", "1", "an exponent of zero gives 1, whatever the base")
	for _, base := range []string{"7", "0"} {
		exercise.Prints(t, step, base+" ^ (2147483647 + 2147483646)", "   => -3\n   => 1\n1\n", "a negative exponent gives 1, which is printed like any result")
	}
}

func TestDepth(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, strings.Repeat("1^", 10_001)+"1", "Nested too deeply", `the right operand of "^" is nested: see p.Nested`)
	exercise.Gives(t, step, strings.Repeat("1^", 9_990)+"1", "1", "a tower may be as deep as parentheses, 10,000 levels")
}
