package exercise

import (
	"cmp"
	"flag"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/vareffect/shared/oracle"
)

// Tries is how often to repeat a check that a solution could pass by luck,
// because Go ranges over a map in a random order. Then a score is the same on every run.
const Tries = 100

// It is a flag because an environment variable would reach the grader's tests too.
var cases = flag.Int("exercise.cases", 0, "try `N` cases in each random test, instead of the usual few")

// Cases is how many cases a random test is to try: n, unless -exercise.cases says otherwise.
func Cases(n int) int { return cmp.Or(*cases, n) }

// EachCase calls test Cases(n) times, to make a random case of r and check it. It may make the case
// larger as i, which is below n, goes up. It must take all else from r, and keep nothing between calls:
// when a check fails, test is called with other numbers, and the shortest program that fails is reported.
func EachCase(t *testing.T, n int, test func(i int, r *rand.Rand)) {
	t.Helper()
	report(t, failingCase(t, n, test))
}

// EachProgram calls test with each of the [Programs], whose tree it may change. When a check fails,
// test is called with the same i and simpler programs, and the shortest that fails is reported.
func EachProgram(t *testing.T, language oracle.Language, n int, variables map[string]int32, test func(i int, p oracle.Program)) {
	t.Helper()
	report(t, failingProgram(t, language, n, variables, test))
}

func report(t *testing.T, f *failure) {
	t.Helper()
	if f != nil {
		fatal(t, f.text)
	}
}

// Programs yields Cases(n) random programs, numbered, which may use the given variables.
// Each is on one line, and of each n the shortest come first, so that a failure is easy to read.
func Programs(language oracle.Language, n int, variables map[string]int32) iter.Seq2[int, oracle.Program] {
	return func(yield func(int, oracle.Program) bool) {
		var batch []oracle.Program
		done := 0
		for p := range oracle.OpenPrograms(language, Cases(n), variables) {
			p.Text = p.Tree.String()
			if batch = append(batch, p); len(batch) < min(n, Cases(n)-done) {
				continue
			}
			slices.SortStableFunc(batch, func(a, b oracle.Program) int { return len(a.Text) - len(b.Text) })
			for i, p := range batch {
				if !yield(done+i, p) {
					return
				}
			}
			batch, done = nil, done+len(batch)
		}
	}
}
