package pretty_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

func reference(e *oracle.Expr, column, width int, broken bool) string {
	if e.Op == "int" || !broken && column+len(e.String()) <= width {
		return e.String()
	}
	right := reference(e.Args[1], column+3, width, false)
	if e.Args[1].Op != "int" {
		right = "(" + right + ")"
	}
	return reference(e.Args[0], column, width, true) + "\n" + strings.Repeat(" ", column) + "+ " + right
}

func TestRandomWidths(t *testing.T) {
	defer exercise.Guard(t)
	random := rand.New(rand.NewPCG(1, 1))
	exercise.EachProgram(t, oracle.Arith, 200, nil, func(_ int, p oracle.Program) {
		width := 1 + random.IntN(min(len(p.Text), 90))
		check(t, width, p.Text, reference(p.Tree, 0, width, false)+"\n", "each sum fits or is broken, judged from the column where it starts")
	})
}
