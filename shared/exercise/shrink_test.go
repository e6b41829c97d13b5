package exercise

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/oracle"
)

// faulty prints "ok", unless the program is one that it gets wrong.
func faulty(wrong bool) driver.Step {
	return driver.Step{Run: func(s *driver.Session) {
		s.Scanner.DiscardLine()
		fmt.Fprintln(s.Out, map[bool]string{false: "ok", true: "wrong"}[wrong])
	}}
}

func TestAProgramShrinks(t *testing.T) {
	f := failingProgram(t, oracle.Typed, 50, nil, func(_ int, p oracle.Program) {
		parts := p.Tree.Parts()
		callsTwice := slices.ContainsFunc(parts, func(f *oracle.Expr) bool {
			return f.Op == "rec" && strings.Count(f.Args[1].String(), f.Name+"(") > 1 && !strings.Contains(f.Args[1].String(), "fun "+f.Name)
		})
		*p.Tree = oracle.Expr{} // a test may spoil it
		Gives(t, faulty(callsTwice), p.Text, "ok", "")
	})
	require.Regexp(t, `^let rec fun \w\(\) = 1 in \w\(\) . \w\(\)$`, f.program)
}

// sum never ends if it draws only zeros.
func sum(r *rand.Rand, size int) string {
	switch {
	case r.IntN(8) == 0:
		return "-" + sum(r, size)
	case size <= 1:
		return fmt.Sprint(r.IntN(1000))
	}
	first := 1 + r.IntN(size-1)
	return "(" + sum(r, first) + []string{" + ", " * ", " / "}[r.IntN(3)] + sum(r, size-first) + ")"
}

func TestAGeneratorsCaseShrinks(t *testing.T) {
	runs, first := 0, ""
	f := failingCase(t, 40, func(i int, r *rand.Rand) {
		program := sum(r, 1+i)
		wrong := strings.Contains(program, "/ -") && (first != "" || i > 30)
		if wrong && first == "" {
			first = program
		}
		Gives(t, driver.Step{Run: func(s *driver.Session) { runs++; faulty(wrong).Run(s) }}, program, "ok", "")
	})
	require.Greater(t, len(first), 150)
	require.Regexp(t, `^\(\d+ / -\d+\)$`, f.program)
	require.LessOrEqual(t, runs, 40+mostRuns)
}

func TestAPanicShrinksButAnUnsolvedExerciseDoesNot(t *testing.T) {
	for value, want := range map[string]string{"ouch": "panic: ouch\nprogram:\n  | 1\nwant:", unsolved: "not solved yet: exercise.student"} {
		runs := 0
		f := failingProgram(t, oracle.Lets, 10, nil, func(_ int, p oracle.Program) {
			Output(t, driver.Step{Run: func(*driver.Session) { runs++; student(value) }}, p.Text)
		})
		require.Contains(t, f.text, want)
		require.Equal(t, value == unsolved, runs == 1)
	}
}

func TestCasesAreThoseOfOneSeededSource(t *testing.T) {
	plain, calls := rand.New(rand.NewPCG(1, 1)), 0
	EachCase(t, 5, func(i int, r *rand.Rand) {
		require.Equal(t, calls, i)
		require.Equal(t, sum(plain, 9), sum(r, 9))
		calls++
	})
	require.Equal(t, Cases(5), calls)
}
