// Step4-fun adds lexically scoped functions, with no closures and no environment.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step4-fun/fun"
)

var step = driver.Step{
	Name:    "step4-fun",
	Summary: "evaluates programs with functions that have free variables",
	Example: "let x = 1 in let fun f(y) = x + y in let x = 2 in f(2)",
	Flags:   driver.Trace,
	Run: func(s *driver.Session) {
		lang := fun.Eval[int32]{Semantics: eff.Lift(arith.Eval{Out: s.Out}, s.Trace), Poll: s.Poll}
		lang.Observe(fun.Syntax(lang).Parse(s.Scanner))
	},
}

func main() { driver.Main(step) }
