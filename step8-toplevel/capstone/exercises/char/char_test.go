package char_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/exercises/char"
	"example.com/vareffect/step8-toplevel/capstone/tail"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "char",
	Summary: "is the capstone with your characters",
	Example: "chr(97)",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		tail.Add(functions)
		lang := char.Compiler{Compiler: typed.New(functions, s.Trace)}
		s.Show, s.Where = lang.Show, functions.Places()
		lang.Observe(typed.Program(char.Syntax(lang).Parser(s.Scanner), lang))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestConversions(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "ord(chr(200))", "200", "ord gives the code that chr was given")
	exercise.Runs(t, step, "ord(chr(256 + 65))", "65", "chr keeps the lowest 8 bits")
	exercise.Runs(t, step, "ord(chr(-1))", "255", "chr keeps the lowest 8 bits, of a negative int too")
	exercise.Refuses(t, step, "ord(65)", "Type error", "ord takes a char")
	exercise.Refuses(t, step, "chr(chr(65))", "Type error", "chr takes an int")
	exercise.Refuses(t, step, "chr(65) + 1", "Type error", "a char is no int")
	exercise.Runs(t, step, "let x = 1 + 2 in ord(chr(x)) + (let y = 10 + 10 in y + y) + x", "46",
		"emit each operand once: its reads are counted once, so a second copy frees a local too soon")
}

func TestAnnotations(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "let c: char = chr(65) in ord(c)", "65", "Types has to list char")
	exercise.Runs(t, step, "let fun f(b: bool, n: int): char = chr(n) in ord(f(true, 66))", "66", "Types still has to list int and bool")
	exercise.Refuses(t, step, "let fun f(c: char) = 1 in f(65)", "Type error", "an int is no char")
}

func TestComparisons(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "chr(65) = chr(256 + 65)", "true", "two chars are equal if their codes are")
	exercise.Runs(t, step, "chr(65) < chr(200)", "true", "< compares two chars by their codes")
	exercise.Runs(t, step, "-1 < 2", "true", "< still compares ints")
	exercise.Refuses(t, step, "chr(65) < 66", "Type error", "both sides must have one type")
	exercise.Refuses(t, step, "false < true", "Type error", "bools have no order")
	exercise.Refuses(t, step, "chr(66) - chr(65)", "Type error", "only the comparisons take chars")
	exercise.Runs(t, step, "let x = 1 + 2 in x <= x && (let y = 10 + 10 in y + y) + x = 43", "true",
		"emit each operand once: its reads are counted once, so a second copy frees a local too soon")
	for _, name := range exercise.Names(t, step, "chr(1) < chr(2) && 1 < 2") {
		exercise.Runs(t, step, fmt.Sprintf("let %s = 7 in 1 < %[1]s && chr(1) < chr(%[1]s)", name), "true", "a comparison hides no variable of the program")
	}
}

func TestShow(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "chr(97)", "'a'", "a char is shown between apostrophes", "-run")
	exercise.Gives(t, step, "chr(10)", `'\x0a'`, "a code below 32 is shown as two hexadecimal digits, in lower case", "-run")
	exercise.Gives(t, step, "chr(39)", `'\x27'`, "the apostrophe is shown by its code", "-run")
	exercise.Gives(t, step, "ord(chr(97))", "97", "an int is shown as before: ask for the type of the whole program", "-run")
	exercise.Gives(t, step, "chr(1) = chr(2)", "false", "a bool is shown as before", "-run")
}
