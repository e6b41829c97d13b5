package bitwise_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/exercises/bitwise"
	"example.com/vareffect/step8-toplevel/capstone/tail"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "bitwise",
	Summary: "is the capstone with your bitwise operators",
	Example: "1 << 4 | 3",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		tail.Add(functions)
		lang := typed.New(functions, s.Trace)
		s.Show, s.Where = lang.Show, functions.Places()
		g := typed.Syntax(lang)
		bitwise.Add(g)
		lang.Observe(typed.Program(g.Parser(s.Scanner), lang))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestBits(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "12 | 10", "14", "| gives the bits that are in either")
	exercise.Runs(t, step, "12 ^ 10", "6", "^ gives the bits that are in just one")
	exercise.Runs(t, step, "12 & 10", "8", "& gives the bits that are in both")
	exercise.Runs(t, step, "~12", "-13", "~ flips all 32 bits")
	for _, c := range [][2]string{{"x | x", "46"}, {"x ^ x", "43"}, {"x & x", "46"}, {"x << x", "67"}, {"x >> x", "43"}, {"x >>> x", "43"}, {"~x", "39"}} {
		exercise.Runs(t, step, "let x = 1 + 2 in ("+c[0]+") + (let y = 10 + 10 in y + y) + x", c[1],
			"emit each operand once: its reads are counted once, so a second copy frees a local too soon")
	}
}

func TestShifts(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "3 << 4", "48", "<< shifts left")
	exercise.Runs(t, step, "-16 >> 2", "-4", ">> brings in copies of the sign bit")
	exercise.Runs(t, step, "-16 >>> 28", "15", ">>> brings in zeros")
	exercise.Runs(t, step, "-1 << 31", "-2147483648", "the bits that are shifted out are lost")
	exercise.Runs(t, step, "1 << 33", "2", "the count is taken modulo 32")
	exercise.Runs(t, step, "-1 >>> -1", "1", "the count is taken modulo 32")
}

func TestPrecedence(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "6 & 1 = 0", "true", "& binds tighter than a comparison")
	exercise.Runs(t, step, "3 = 1 | 2", "true", "| binds tighter than a comparison")
	exercise.Runs(t, step, "1 | 1 ^ 1", "1", "^ binds tighter than |")
	exercise.Runs(t, step, "1 ^ 1 & 2", "1", "& binds tighter than ^")
	exercise.Runs(t, step, "2 & 1 << 1", "2", "a shift binds tighter than &")
	exercise.Runs(t, step, "1 << 1 + 1", "4", "+ binds tighter than a shift")
	exercise.Runs(t, step, "64 >> 2 >> 1", "8", "shifts group to the left")
	exercise.Runs(t, step, "~1 * 2", "-4", "~ binds tighter than *")
}

func TestTypes(t *testing.T) {
	defer exercise.Guard(t)
	for _, program := range []string{"true & 1", "1 | true", "true ^ false", "1 << true", "~true"} {
		exercise.Refuses(t, step, program, "Type error", "every operand must be an int")
	}
	exercise.Refuses(t, step, "if 1 & 1 then 2 else 3", "Type error", "the result is an int")
}
