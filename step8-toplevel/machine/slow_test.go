//go:build slow

package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/vareffect/shared/steptest"
	"example.com/vareffect/step8-toplevel/flow/flowtest"
)

func init() { modules = 300 }

// Their frames and their jumps outgrow arm64's fields.
func TestLargePrograms(t *testing.T) {
	eachWay(t, func(t *testing.T, w way) {
		for name, large := range flowtest.Large(16_000) {
			require.Equal(t, steptest.Outcome{Stdout: large[1] + "\n"}, w.run(large[0], ""), name)
		}
	})
}

func TestDeepRecursion(t *testing.T) {
	const program = "let type list = Nil | Cons(int, list) in let rec fun up(n): list = if n = 0 then Nil else Cons(n, up(n - 1)) in " +
		"let rec fun size(l: list) = match l with Nil => 0 | Cons(_, rest) => 1 + size(rest) end in size(up(5000000))"
	eachWay(t, func(t *testing.T, w way) {
		require.Equal(t, steptest.Outcome{Stdout: "5000000\n"}, w.run(program, "", "-plain"))
	})
}

// The flow stage's interpreter and the emulator would take minutes for these.
func TestTheCollectorsExamples(t *testing.T) {
	t.Chdir("../collector")
	steptest.Examples(t, checked, "-run")
}
