package recurse_test

import (
	"testing"

	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/exercise"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step4-fun/exercises/recurse"
	"example.com/vareffect/step4-fun/fun"
)

var step = driver.Step{Run: func(s *driver.Session) {
	lang := recurse.Eval{Eval: fun.Eval[int32]{Semantics: eff.Lift(arith.Eval{Out: s.Out}, nil)}}
	lang.Observe(recurse.Syntax(lang).Parse(s.Scanner))
}}

func TestPred(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Prints(t, step, "let x = 1 in pred(pred(x))", "-1\n", "pred subtracts one, silently")
}

func TestIf(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "if 2 then 10 else nowhere", "10", "the branch that is not taken must not ask")
	exercise.Gives(t, step, "let x = 0 in if x then nowhere() else 1 + 2", "3", "0 takes the second branch")
}

func TestRecursion(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let rec fun sum(n) = if n then n + sum(pred(n)) else 0 in sum(10)", "55", "the body needs the function's own handler around it")
	exercise.Refuses(t, step, "let fun f(n) = f(n) in f(1)", "Unbound function f", "a plain let fun is still not recursive")
	exercise.Refuses(t, step, "let rec fun f(n) = f() in f(1)", "Function f requires 1 arguments", "check the arity of every call")
}

func TestScopeIsLexical(t *testing.T) {
	defer exercise.Guard(t)
	exercise.Gives(t, step, "let k = 2 in let rec fun f(n) = if n then k + f(pred(n)) else 0 in let k = 9 in f(3)", "6", "f sees the k of its definition")
}
