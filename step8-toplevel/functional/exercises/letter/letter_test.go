package letter_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/functional/exercises/letter"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "letter",
	Summary: "is the functional stage with your letters",
	Example: "'b' - 'a'",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		lang := compile.New(functions, s.File(), s.Trace)
		defer lang.Close()
		s.Where = lang.Places()
		syntax := fn.Syntax(lang)
		letter.Add(syntax, lang)
		lang.Observe(fn.Program(syntax.Parser(s.Scanner), lang))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestLetters(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, "'a'", "97", "a letter is an int: the code of its character")
	exercise.Runs(t, step, "'b'-'a'", "1", "a letter ends at its own closing apostrophe, not at the line's last")
	exercise.Runs(t, step, "' '", "32", "a blank is a character too")
	exercise.Runs(t, step, `'"'`, "34", "a quotation mark needs no escape")
	exercise.Runs(t, step, `let x' = "it's" in (* 'tis *) x'[3] = 's'`, "true", "an apostrophe in a name, a string or a comment starts no letter")
	exercise.Refuses(t, step, "not 'a'", "1:5: Type error", "say where the letter starts, with c.At")
}

func TestEscapes(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Runs(t, step, `print('\n'); print('\t'); '\"'`, "10 9 34", "an escape stands for one character")
	exercise.Runs(t, step, `'\'' + 1`, "40", "the apostrophe after a backslash does not end the letter")
	exercise.Runs(t, step, `'\\' + 'a'`, "189", "the apostrophe after two backslashes does end the letter")
	exercise.Refuses(t, step, `'\q'`, "Bad letter", "there are just five escapes")
}

func TestBadLetters(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Refuses(t, step, "''", "Bad letter", "a letter cannot be empty")
	exercise.Refuses(t, step, "'ab'", "Bad letter", "a letter has only one character")
	exercise.Refuses(t, step, "'a", "Bad letter", "a letter needs its closing apostrophe")
	exercise.Refuses(t, step, "'é'", "Bad letter", "the code must be from 32 to 126")
	exercise.Refuses(t, step, `1 + '\q'`, "1:5: Bad letter", "the error points to the first apostrophe")
}
