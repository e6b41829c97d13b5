package recurse_test

import (
	"fmt"
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step4-fun/exercises/recurse"
	"example.com/vareffect/step4-fun/fun"
)

var step = driver.Step{
	Name:    "recurse",
	Summary: "is step 4 with your pred, if and let rec",
	Example: "let rec fun sum(n) = if n then n + sum(pred(n)) else 0 in sum(3)",
	Flags:   driver.Trace,
	Run: func(s *driver.Session) {
		lang := recurse.Eval{Eval: fun.Eval[int32]{Semantics: eff.Lift(arith.Eval{Out: s.Out}, s.Trace), Poll: s.Poll}}
		lang.Observe(recurse.Syntax(lang).Parse(s.Scanner))
	},
}

func TestMain(m *testing.M) { exercise.Main(m) }

func TestPred(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let x = 1 in pred(pred(x))", "-1\n", "pred subtracts one, silently, even from 0")
	exercise.Prints(t, step, "pred(2 + 3) + 10", "   => 5\n   => 14\n14\n", "the operand of pred is all that is in its parentheses, and no more")
	exercise.Refuses(t, step, "let pred = 1 in 2", "", "pred is a keyword")
}

func TestIf(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "if 2 then 10 else 20", "10", "anything but 0 takes the first branch")
	exercise.Gives(t, step, "if pred(0) then 1 else 2", "1", "anything but 0 takes the first branch, a negative number too")
	exercise.Gives(t, step, "let x = 0 in if x then 10 else 20", "20", "0 takes the second branch, and a condition may have to ask first")
	exercise.Gives(t, step, "if 1 then 10 else nowhere", "10", "the branch that is not taken must not ask")
	exercise.Gives(t, step, "let x = 0 in if x then nowhere() else 20", "20", "the branch that is not taken must not ask")
}

func TestSyntaxOfIf(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "100 + if 1 then 2 else 3 + 4", "102", "the second branch reaches as far right as it can")
	exercise.Gives(t, step, "if 0 + 1 then 2 + 3 else 4", "5", "the condition and the first branch are whole expressions")
	exercise.Refuses(t, step, "if 1 2 else 3", "", `an if needs its "then"`)
	exercise.Refuses(t, step, "if 1 then 2 3", "", `an if needs its "else"`)
}

func TestRecursion(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let rec fun sum(n) = if n then n + sum(pred(n)) else 0 in sum(10)", "55", "the body needs the function's own handler around it, at every depth")
	exercise.Gives(t, step, "let fun f(n) = 100 in let rec fun f(n) = if n then f(0) else 7 in f(1)", "7", "inside the body f is this f, and no earlier one")
	exercise.Gives(t, step, "let rec fun f(n, a, b) = if n then f(pred(n), b, a) + a else 0 in f(3, 1, 10)", "12", "each call has parameters of its own")
}

func TestOtherwiseLikeLetFun(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let fun g() = 1 in let rec fun f(f) = f + g() in f(2)", "3", "pass on every question that is not a call of this function")
	exercise.Refuses(t, step, "let rec fun f(n) = n in f(1, 2)", "1:25: Function f requires 1 arguments but was invoked with 2", "check the arity of every call")
	exercise.Refuses(t, step, "let rec fun f(n) = f() in f(1)", "1:20: Function f requires 1 arguments but was invoked with 0", "check the arity of the body's own calls too")
	exercise.Refuses(t, step, "let rec fun f(x, x) = x in 1", "Duplicate parameter x", "parse the definition as let fun does")
	exercise.Refuses(t, step, "let rec f(x) = x in 1", "", `"rec" is followed by "fun"`)
	exercise.Refuses(t, step, "(let rec fun f() = 1 in 2) + f()", "1:30: Unbound function f", "a definition ends with its rest")
	exercise.Refuses(t, step, "let fun f(n) = if n then f(0) else 0 in f(1)", "1:26: Unbound function f", "a plain let fun is still not recursive")
	const sample = "let rec fun f(n) = if n then f(pred(n)) else 0 in f(1)"
	for _, name := range exercise.Names(t, step, sample) {
		const advice = "the new forms hide no name of the program's: keep what you need in Go, and not under a name"
		exercise.Gives(t, step, fmt.Sprintf("let %s = 7 in if 1 then pred(%[1]s) else 0", name), "6", advice)
		exercise.Gives(t, step, fmt.Sprintf("let %s = 7 in let fun %[1]s() = 10 in let rec fun f(n) = if n then f(0) else (%[1]s + %[1]s()) in f(1) + %[1]s()", name), "27", advice)
	}
}

func TestScopeIsLexical(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let k = 2 in let rec fun f(n) = if n then k + f(pred(n)) else 0 in let k = 9 in f(3)", "6", "f sees the k of its definition")
	exercise.Gives(t, step, "let k = 2 in let rec fun f(n) = if n then (let k = 9 in f(0)) else k in f(1)", "2", "f sees the k of its definition when it calls itself, too")
}
