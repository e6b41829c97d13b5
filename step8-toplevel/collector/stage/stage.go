// Package stage stacks up the collector's compiler for a command, and follows its flags.
package stage

import (
	"example.com/vareffect/shared/driver"
	"example.com/vareffect/shared/parse"
	"example.com/vareffect/step7-alloc/alloc"
	"example.com/vareffect/step8-toplevel/capstone/capture"
	"example.com/vareffect/step8-toplevel/capstone/typed"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/collector/gc"
	"example.com/vareffect/step8-toplevel/functional/fn"
	"example.com/vareffect/step8-toplevel/imperative/indent"
	"example.com/vareffect/step8-toplevel/toplevel"
)

// Switches returns the flags that [New] follows.
func Switches() []driver.Switch {
	return []driver.Switch{
		{Flag: "stress", Help: "collect at every allocation, and spoil the space that is left"},
		{Flag: "log", Help: "report each collection on standard error"},
		{Flag: "naive", Help: "let pointers wait on the operand stack, which can miscompile"},
	}
}

// New returns a compiler for one program, on top of step 7's.
func New(s *driver.Session, allocator *alloc.Compiler) *gc.Compiler {
	lang := gc.New(capture.New(chain.New(toplevel.New(allocator))), s.File(), s.Trace)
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
	return lang
}

// Compile reads the program, and uses lang up.
func Compile(s *driver.Session, lang *gc.Compiler, syntax *parse.Grammar[typed.Expr]) {
	defer lang.Close()
	indent.Watch(syntax, s.Warn, "if", "fn", "match")
	lang.Observe(fn.Program(syntax.Parser(s.Scanner), lang))
}
