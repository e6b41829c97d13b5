package pretty_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step1-int/exercises/pretty"
)

func printer(width int) driver.Step {
	return driver.Step{Run: func(s *driver.Session) {
		lang := pretty.Printer{Out: s.Out, Width: width}
		lang.Observe(arith.Syntax(lang).Parse(s.Scanner))
	}}
}

func TestOneLine(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, printer(80), "(007)", "7\n", "a number needs no parentheses")
	exercise.Prints(t, printer(80), "((1+2))+(3+4)", "1 + 2 + (3 + 4)\n", "only a sum on the right needs parentheses")
}

func TestRandomProgramsOnOneLine(t *testing.T) {
	defer exercise.Guard(t)
	for p := range oracle.Programs(oracle.Arith, 100) {
		exercise.Prints(t, printer(10_000), p.Text, p.Tree.String()+"\n", "check spaces and parentheses")
	}
}

func TestBreaking(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, printer(9), "1+2+3", "1 + 2 + 3\n", "a sum of exactly Width characters fits")
	exercise.Prints(t, printer(8), "1+2+3", "1\n+ 2\n+ 3\n", "if a sum is broken, it is broken at every term")
}

func TestNesting(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, printer(12), "1+(2+3)+(40+50+60)", "1\n+ (2 + 3)\n+ (40\n   + 50\n   + 60)\n",
		`an inner sum starts three columns further right, after "+ ("`)
}
