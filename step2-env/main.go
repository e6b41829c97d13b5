// Step2-env adds variables with an environment, and so adds nothing up until the program ends.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step1-int/arith"
	"example.com/vareffect/step2-env/env"
	"example.com/vareffect/step2-env/let"
)

var step = driver.Step{
	Name:    "step2-env",
	Summary: "evaluates programs with variables, by an environment",
	Example: "let x = 1 + 2 in x + x",
	Run: func(s *driver.Session) {
		lang := env.Eval{Base: arith.Eval{Out: s.Out}}
		lang.Observe(let.Syntax(lang).Parse(s.Scanner))
	},
}

func main() { driver.Main(step) }
