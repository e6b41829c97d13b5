// Collector compiles the functional language to a WASI command that has a garbage collector.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/origin"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/collector/gc"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/hints"
	"example.com/vareffect/step8-toplevel/imperative/indent"
	"example.com/vareffect/step8-toplevel/toplevel"
)

var step = driver.Step{
	Name:    "collector",
	Summary: "compiles the functional language to WebAssembly with a garbage collector",
	Example: `let var s = "" in while length(s) < 9 do s := s ^ "ha" done; s`,
	Flags:   driver.Trace | driver.Explain | driver.Compile,
	Switches: []driver.Switch{
		{Flag: "stress", Help: "collect at every allocation, and spoil the space that is left"},
		{Flag: "log", Help: "report each collection on standard error"},
		{Flag: "naive", Help: "let pointers wait on the operand stack, which can miscompile"},
	},
	Run: hints.Language.Wrap(func(s *driver.Session) {
		functions := capture.New(chain.New(toplevel.New(alloc.New(s.Emit, nil, s.Explain))))
		lang := gc.New(functions, s.File(), s.Trace)
		defer lang.Close()
		if s.On("stress") {
			lang.Stress()
		}
		if s.On("log") {
			lang.Log()
		}
		if s.On("naive") {
			lang.Naive()
		}
		if s.Runs() {
			s.Where, s.Heap = lang.Places(), lang.Picture()
		}
		syntax := origin.NoteIn(s, fn.Syntax(lang), typed.CodeOf)
		indent.Watch(syntax, s.Warn, "if", "fn", "match")
		lang.Observe(fn.Program(syntax.Parser(s.Scanner), lang))
	}),
}

func main() { driver.Main(step) }
