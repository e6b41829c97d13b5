package recurse_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/shared/oracle"
)

// translate makes a typed program into one of this language. Its value changes,
// but it still ends, since each recursion keeps its "if n <= 0" and its "n - 1".
func translate(program *oracle.Expr) {
	for _, e := range program.Parts() {
		switch e.Op {
		case "int", "var", "let", "fun", "rec", "call":
		case "bool":
			e.Op = "int"
		case "if":
			if cond := e.Args[0]; cond.Op == "<=" {
				e.Args = []*oracle.Expr{cond.Args[0], e.Args[2], e.Args[1]}
			}
		case "-", "neg", "not":
			e.Op, e.Name, e.Args = "call", "pred", e.Args[:1]
		default:
			e.Op = "+"
		}
	}
}

func TestRandomPrograms(t *testing.T) {
	defer exercise.Guard(t)
	less := &oracle.Expr{Op: "-", Args: []*oracle.Expr{{Op: "var", Name: "n"}, {Op: "int", N: 1}}}
	exercise.EachProgram(t, oracle.Typed, 150, nil, func(_ int, p oracle.Program) {
		translate(p.Tree)
		withPred := &oracle.Expr{Op: "fun", Name: "pred", Params: []string{"n"}, Args: []*oracle.Expr{less, p.Tree}}
		if result, finished := oracle.Evaluate(withPred, nil); finished {
			program := strings.ReplaceAll(p.Tree.String(), ": bool", "")
			exercise.Gives(t, step, program, fmt.Sprint(result.Value), "only 0 takes the second branch, scope is lexical, and each call has its own parameters")
		}
	})
}

func TestDeepAndWideRecursion(t *testing.T) {
	defer exercise.Guard(t)
	const program = `let rec fun times(a, b) = let fun less() = times(a, pred(b)) in if b then a + less() else 0 in
let rec fun twice(n) = if n then twice(pred(n)) + twice(pred(n)) else 7 in times(twice(3), 200)`
	exercise.Gives(t, step, program, "11200", "a function can call itself to any depth, more than once, and through another")
}
