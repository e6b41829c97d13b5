package subtract_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

// evaluate prints to out each result that is computed on the way.
func evaluate(e *oracle.Expr, out io.Writer) int32 {
	if e.Op == "int" {
		return e.N
	}
	x, y := evaluate(e.Args[0], out), evaluate(e.Args[1], out)
	if e.Op == "-" {
		y = -y
	}
	fmt.Fprintln(out, "   =>", x+y)
	return x + y
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	random := rand.New(rand.NewPCG(1, 1))
	exercise.EachProgram(t, oracle.Arith, 100, nil, func(_ int, p oracle.Program) {
		for _, e := range p.Tree.Parts() {
			if e.Op == "+" && random.IntN(2) == 0 {
				e.Op = "-"
			}
		}
		var want strings.Builder
		fmt.Fprintln(&want, evaluate(p.Tree, &want))
		exercise.Prints(t, step, p.Tree.String(), want.String(), "sums and differences go from left to right, print once each, and wrap around at 32 bits")
	})
}
