package pretty_test

import (
	"fmt"
	"strings"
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

var step = driver.Step{
	Name:    "pretty",
	Summary: "prints programs with your printer, at a width of 12",
	Example: "1+(2+3)+(40+50+60)",
	Run:     printer(12).Run,
	Modes:   []driver.Mode{{Flag: "wide", Help: "use a width of 80", Run: printer(80).Run}},
}

func check(t *testing.T, width int, program, want, advice string) {
	t.Helper()
	exercise.Prints(t, printer(width), program, want, fmt.Sprintf("with a width of %d: %s", width, advice))
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestOneLine(t *testing.T) {
	defer exercise.Guard(t)
	check(t, 80, "(007)", "7\n", "a number needs no parentheses, and the output ends with a newline")
	check(t, 80, "((1+2))+(3+4)", "1 + 2 + (3 + 4)\n", "only a sum on the right needs parentheses")
}

func TestRandomProgramsOnOneLine(t *testing.T) {
	defer exercise.Guard(t)
	exercise.EachProgram(t, oracle.Arith, 50, nil, func(_ int, p oracle.Program) {
		check(t, 10_000, strings.ReplaceAll(p.Text, " ", ""), p.Text+"\n", "check spaces and parentheses")
	})
}

func TestBreaking(t *testing.T) {
	defer exercise.Guard(t)
	check(t, 9, "1+2+3", "1 + 2 + 3\n", "a sum of exactly Width characters fits")
	check(t, 8, "1+2+3", "1\n+ 2\n+ 3\n", "a sum that does not fit is broken at every term")
	check(t, 10, "1+(2+3)", "1\n+ (2 + 3)\n", "the parentheses inside a sum are part of its length, even one that ends it")
	check(t, 2, "1234", "1234\n", "a number is never broken")
}

func TestNesting(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "1+(2+3)+(40+50+60)", "1\n+ (2 + 3)\n+ (40\n   + 50\n   + 60)\n",
		`with a width of 12: an inner sum starts three columns further right, after "+ ("`)
	check(t, 8, "1+(2+3)", "1\n+ (2 + 3)\n", "the parenthesis after a sum does not count")
	check(t, 7, "1+(2+3)", "1\n+ (2\n   + 3)\n", "the columns before a sum do count")
	check(t, 5, "1+(2+(3+4))", "1\n+ (2\n   + (3\n      + 4))\n", "the columns add up from level to level")
}
