// Collector compiles the functional language to a WASI command that has a garbage collector.
package main

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step7-alloc/origin"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/collector/stage"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/functional/hints"
)

var step = driver.Step{
	Name:     "collector",
	Summary:  "compiles the functional language to WebAssembly with a garbage collector",
	Example:  `let var s = "" in while length(s) < 9 do s := s ^ "ha" done; s`,
	Flags:    driver.Trace | driver.Explain | driver.Compile,
	Switches: stage.Switches(),
	Run: hints.Language.Wrap(func(s *driver.Session) {
		lang := stage.New(s, alloc.New(s.Emit, nil, s.Explain))
		stage.Compile(s, lang, origin.NoteIn(s, fn.Syntax(lang), typed.CodeOf))
	}),
}

func main() { driver.Main(step) }
