package propagate_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/exercises/propagate"
)

var step = driver.Step{
	Name:    "propagate",
	Summary: "is step 7 with your Let",
	Example: "let x = 1 + 2 in let y = x in y + y",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		lang := propagate.Compiler{Compiler: alloc.New(s.Emit, s.Trace, s.Explain)}
		lang.Observe(let.Syntax(lang).Parse(s.Scanner))
	},
}

var step7 = driver.Step{Run: func(s *driver.Session) {
	lang := alloc.New(s.Emit, nil, nil)
	lang.Observe(let.Syntax(lang).Parse(s.Scanner))
}}

// like checks that program compiles to what step 7 makes of simpler.
func like(t *testing.T, program, simpler, advice string) {
	t.Helper()
	exercise.Prints(t, step, program, exercise.Output(t, step7, simpler), advice)
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestConstants(t *testing.T) {
	defer exercise.Guard(t)
	like(t, "let x = 5 in x + x", "5 + 5", "reply with the constant itself")
	like(t, "let x = 0 in x + x", "0 + 0", "0 is a constant too: look at Constant's second result")
	like(t, "let x = 5 in let y = x in x + y + y", "5 + 5 + 5", "a bound expression may have to ask before it turns out to be a constant")
}

func TestCopies(t *testing.T) {
	defer exercise.Guard(t)
	like(t, "let x = 1 + 2 in let y = x in y + y + x", "let x = 1 + 2 in x + x + x", "reply to each use of the copy with a fresh Read of the original")
	like(t, "let x = 1 + 2 in x + let y = x in y + y", "let x = 1 + 2 in x + (x + x)", "the original may have been read before")
	exercise.Gives(t, step, "let x = 1 + 2 in let y = x in let x = 10 + 10 in y + y + x", "26", "the original is a variable, not a name", "-run")
}

func TestCounts(t *testing.T) {
	defer exercise.Guard(t)
	like(t, "let x = 1 + 2 in let y = x in y", "1 + 2", "the read in the bound expression is not emitted: take it back")
	like(t, "let x = 1 + 2 in let y = x in 7", "7", "x has no use left")
	like(t, "let x = 1 + 2 in let y = x in y + y", "let x = 1 + 2 in x + x", "each use of the copy counts as a use of x")
}

func TestOtherLets(t *testing.T) {
	defer exercise.Guard(t)
	same := func(program, advice string) { t.Helper(); like(t, program, program, advice) }
	same("let x = 1 + 2 in x + x", "a sum is still stored")
	same("let x = 1 + 2 in let y = x + 1 in y + y", "when you fall back on step 7, do not run bound a second time: it counts its reads again")
	same("let y = (let z = 1 + 2 in z) in y + y", "the read of a variable that is already inlined stands for a whole expression, and is no copy")
}
