// Package wasi makes a module a command of WASI preview 1, the system interface that
// most engines have. The module itself writes, reads and reports its traps: see the .let files.
package wasi

import (
	_ "embed"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/functional/object"
	"example.com/vareffect/wasm"
)

var (
	//go:embed output.let
	output string
	//go:embed input.let
	input string
	//go:embed trap.let
	traps string
)

// A Command is a module on its way to being one.
type Command struct {
	m       *wasm.Module
	heap    *object.Heap
	used    []func() bool // for each import
	dropped []wasm.FuncIndex
}

// New starts on m, which must be empty. A trap's message will name file.
func New(m *wasm.Module, heap *object.Heap, file string) *Command {
	const from = "wasi_snapshot_preview1"
	runtime := heap.Runtime
	// Imports must come first, long before we know which are needed.
	c := &Command{m: m, heap: heap, used: []func() bool{
		runtime.Import(m.ImportValued(from, "fd_write", 4)),
		runtime.Import(m.ImportValued(from, "fd_read", 4)),
		runtime.Import(m.Import(from, "proc_exit", 1)),
	}}
	runtime.Constant("file", func() int32 { return heap.String(source.Escape(file)) })
	runtime.Add("output.let", output)
	runtime.Add("input.let", input)
	runtime.Add("trap.let", traps)
	return c
}

// Finish makes code, which leaves no value, what the command does.
func (c *Command) Finish(code wasm.Code) {
	start := c.m.DeclareVoid("_start")
	_ = c.m.Define(start, wasm.Func{Body: code.Assemble()}) // it is far below every limit
	c.m.MarkRuntime(start)
	c.m.Export("_start", start)
	c.heap.Finish()
	c.m.ExportMemory("memory")
	for i, used := range c.used {
		if !used() {
			c.dropped = append(c.dropped, wasm.FuncIndex(i))
		}
	}
	c.m.DropImports(c.dropped...)
}

// Declared returns the index that one of the finished module's own functions was declared with.
func (c *Command) Declared(f wasm.FuncIndex) wasm.FuncIndex {
	return f + wasm.FuncIndex(len(c.dropped))
}
