package pretty_test

import (
	"fmt"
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
	width := 0
	for p := range oracle.Programs(oracle.Arith, 200) {
		width = (width + 7) % 90
		exercise.Prints(t, printer(width), p.Text, reference(p.Tree, 0, width, false)+"\n", fmt.Sprint("with a width of ", width))
	}
}
