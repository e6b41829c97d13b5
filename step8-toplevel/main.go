// Step8-toplevel compiles top-level functions to Wasm, and checks each as its "in" arrives.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/origin"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "step8-toplevel",
	Summary: "compiles programs with top-level functions to WebAssembly",
	Example: "let fun f(x) = x + 2 in f(f(1))",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: func(s *driver.Session) {
		lang := chain.New(toplevel.New(alloc.New(s.Emit, s.Trace, s.Explain)))
		lang.TopObserve(chain.Program(origin.Note(s, chain.Syntax(lang)).Parser(s.Scanner), lang))
	},
}

func main() { driver.Main(step) }
