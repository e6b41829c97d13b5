// Step3-eff makes a variable a question, and so adds as early as step 1 did.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
)

var step = driver.Step{
	Name:    "step3-eff",
	Summary: "evaluates programs with variables, by questions and handlers",
	Example: "let x = 1 + 2 in x + x",
	Flags:   driver.Trace,
	Run: func(s *driver.Session) {
		lang := eff.Lift(arith.Eval{Out: s.Out}, s.Trace)
		lang.Observe(let.Syntax(lang).Parse(s.Scanner))
	},
}

func main() { driver.Main(step) }
