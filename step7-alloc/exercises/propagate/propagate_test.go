package propagate_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/exercises/propagate"
)

var step = driver.Step{Flags: driver.Compile, Run: func(s *driver.Session) {
	lang := propagate.Compiler{Compiler: alloc.New(s.Emit, nil, nil)}
	lang.Observe(let.Syntax(lang).Parse(s.Scanner))
}}

var step7 = driver.Step{Run: func(s *driver.Session) {
	lang := alloc.New(s.Emit, nil, nil)
	lang.Observe(let.Syntax(lang).Parse(s.Scanner))
}}

// like checks that program compiles to what step 7 makes of simpler.
func like(t *testing.T, program, simpler, advice string) {
	t.Helper()
	exercise.Prints(t, step, program, exercise.Output(t, step7, simpler), advice)
}

func TestConstants(t *testing.T) {
	defer exercise.Guard(t)
	like(t, "let x = 5 in let y = x in x + y + y", "5 + 5 + 5", "reply with the constant itself")
	like(t, "let x = 1 + 2 in x + x", "let x = 1 + 2 in x + x", "a sum is still stored")
}

func TestCopies(t *testing.T) {
	defer exercise.Guard(t)
	like(t, "let x = 1 + 2 in let y = x in y + y + x", "let x = 1 + 2 in x + x + x", "reply with a fresh Read of the original")
	exercise.Gives(t, step, "let x = 1 + 2 in let y = x in let x = 10 + 10 in y + y + x", "26", "the original is a variable, not a name", "-run")
}

func TestCounts(t *testing.T) {
	defer exercise.Guard(t)
	like(t, "let x = 1 + 2 in let y = x in y", "1 + 2", "the read in the bound expression is not emitted: take it back")
	like(t, "let x = 1 + 2 in let y = x in 7", "7", "x has no use left")
}
