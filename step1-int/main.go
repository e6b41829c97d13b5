// Step1-int is a desk calculator: it adds while it parses.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step1-int/arith"
)

var step = driver.Step{
	Name:    "step1-int",
	Summary: "adds integers while it parses them",
	Example: "1 + 2 + 3",
	Run: func(s *driver.Session) {
		lang := arith.Eval{Out: s.Out}
		lang.Observe(arith.Syntax(lang).Parse(s.Scanner))
	},
}

func main() { driver.Main(step) }
