// Package opt makes a graph do less. No pass changes what a program prints, or whether and where it traps.
package opt

import (
	"fmt"
	"io"

	"example.com/vareffect/shared/source"
	"example.com/vareffect/step8-toplevel/flow/graph"
)

// Optimise is the whole optimiser.
func Optimise(o *Optimiser) {
	o.Run("fold", fold)
	o.Run("inline", inline)
	o.Run("fold", fold)
	o.Run("number", number)
	o.Run("sweep", sweep)
}

// An Optimiser runs passes over a program.
type Optimiser struct {
	Program *graph.Program
	Explain func(*graph.Func) io.Writer // where a pass says what it does to a function; that may be nil
	Without string                      // the name of a pass to leave out, to see what it is worth
	Check   bool                        // the graph after each pass, as tests do
}

// A Pass is one pass at work on one function.
type Pass struct {
	*graph.Func
	name    string
	explain io.Writer
}

// Run gives a pass each function, and tidies up if it reports a change.
func (o *Optimiser) Run(name string, pass func(Pass) (changed bool)) {
	for _, f := range o.Program.Funcs[o.Program.Module.Imports():] {
		if name != o.Without && pass(Pass{f, name, o.Explain(f)}) {
			f.Tidy()
		}
		if o.Check {
			if err := f.Check(); err != nil {
				source.Fail(source.Span{}, "The graph is broken after %s: %v", name, err)
			}
		}
	}
}

// say explains what becomes of v, which must not have been changed yet. A value after what is shown by name.
func (p Pass) say(v *graph.Value, what string, value ...*graph.Value) {
	if p.explain != nil {
		for _, w := range value {
			what += " " + w.String()
		}
		fmt.Fprintf(p.explain, ";; %s %s: %s: %s\n", p.name, p.Func, p.Line(v), what)
	}
}
