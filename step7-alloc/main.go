// Step7-alloc compiles programs with variables to Wasm, and allocates their locals.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step3-eff/eff"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/codegen"
	"example.com/vareffect/step7-alloc/origin"
)

var step = driver.Step{
	Name:    "step7-alloc",
	Summary: "compiles programs with variables to WebAssembly",
	Example: "let x = 1 + 2 in x + x",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run:     func(s *driver.Session) { run(s, alloc.New(s.Emit, s.Trace, s.Explain)) },
	Modes: []driver.Mode{{
		Flag: "inline",
		Help: "substitute every let, and allocate nothing",
		Run:  func(s *driver.Session) { run(s, eff.Lift(codegen.Compile{Emit: s.Emit}, s.Trace)) },
	}, {
		Flag:    "naive",
		Help:    "take a variable's conflicts to be the free variables of its body",
		Warning: "-naive can miscompile: it overlooks some conflicts",
		Run: func(s *driver.Session) {
			lang := alloc.New(s.Emit, s.Trace, s.Explain)
			lang.Naive = true
			run(s, lang)
		},
	}},
}

func run(s *driver.Session, lang let.Lang[alloc.Comp]) {
	lang.Observe(origin.Note(s, let.Syntax(lang)).Parse(s.Scanner))
}

func main() { driver.Main(step) }
