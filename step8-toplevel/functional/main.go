// Functional compiles the imperative language with closures, data, strings and input to a WASI command.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/origin"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/functional/compile"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/hints"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/step8-toplevel/imperative/indent"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "functional",
	Summary: "compiles programs with closures, data, strings and input to WebAssembly",
	Example: "let fun add(x) = fn(y) => x + y in add(1)(2)",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: hints.Language.Wrap(func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		lang := compile.New(functions, s.File(), s.Trace)
		defer lang.Close()
		if s.Runs() {
			s.Where, s.Heap = lang.Places(), object.Picture{Heap: lang.Heap}
		}
		syntax := origin.NoteIn(s, fn.Syntax(lang), typed.CodeOf)
		indent.Watch(syntax, s.Warn, "if", "fn", "match")
		lang.Observe(fn.Program(syntax.Parser(s.Scanner), lang))
	}),
}

func main() { driver.Main(step) }
