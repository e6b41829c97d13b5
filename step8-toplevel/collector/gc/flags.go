package gc

import _ "embed"

var (
	//go:embed stress.let
	stress string
	//go:embed log.let
	log string
)

// Stress has the module collect at every allocation, and spoil the space that it leaves.
func (c *Compiler) Stress() { c.Heap.Runtime.Add("stress.let", stress) }

// Log has the module report each collection on standard error.
func (c *Compiler) Log() { c.Heap.Runtime.Add("log.let", log) }

// Naive lets a call's arguments wait on the operand stack, which can miscompile.
func (c *Compiler) Naive() { c.naive = true }
