// Capstone compiles a typed language with nested and recursive functions to Wasm.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/origin"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/hint"
	"example.com/vareffect/step8-toplevel/capstone/tail"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "capstone",
	Summary: "type-checks programs with nested and recursive functions, and compiles them to WebAssembly",
	Example: "let rec fun f(n) = if n < 2 then 1 else n * f(n - 1) in f(10)",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: hint.Typed.Wrap(func(s *driver.Session) {
		step8 := chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain)))
		functions := capture.New(step8)
		tail.Add(functions)
		lang := typed.New(functions, s.Trace)
		if s.Runs() {
			s.Show, s.Where = lang.Show, functions.Places()
		}
		syntax := origin.NoteIn(s, typed.Syntax(lang), typed.CodeOf)
		lang.Observe(typed.Program(syntax.Parser(s.Scanner), lang))
	}),
}

func main() { driver.Main(step) }
