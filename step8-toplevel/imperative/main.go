// Imperative compiles the capstone's language with assignment, loops and arrays to Wasm.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/origin"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/imperative/heap"
	"example.com/vareffect/step8-toplevel/imperative/hints"
	"example.com/vareffect/step8-toplevel/imperative/imp"
	"example.com/vareffect/step8-toplevel/imperative/indent"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "imperative",
	Summary: "compiles programs with assignment, loops and arrays to WebAssembly",
	Example: "let var i = 0 in while i < 3 do print(i); i := i + 1 done",
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Run: hints.Language.Wrap(func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		lang := imp.New(functions, s.Trace)
		if s.Runs() {
			s.Show, s.Where, s.Heap = lang.Show, functions.Places(), heap.Picture{}
		}
		syntax := origin.NoteIn(s, imp.Syntax(lang), typed.CodeOf)
		indent.Watch(syntax, s.Warn, "if")
		lang.Observe(imp.Program(syntax.Parser(s.Scanner), lang))
	}),
}

func main() { driver.Main(step) }
