package alloc

import (
	"fmt"
	"slices"
	"strings"

	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/wasm"
)

// ExplainLet says what becomes of v, for -explain.
func (c *Compiler) ExplainLet(v *Variable, fate string) {
	if c.Explain != nil {
		fmt.Fprintf(c.Explain, ";; let %s (%s): uses %d; free in its body: %s; %s\n",
			v.Name, v.Name.Position(), v.Uses, Names(v.Free), fate)
	}
}

// explained is fill, but says which local each store took. It also gives each
// instruction on a local a [wasm.Label]: the name that its variable was bound by.
func (c *Compiler) explained(f *frame, fill func(wasm.Hole) wasm.Code) func(wasm.Hole) wasm.Code {
	return func(hole wasm.Hole) wasm.Code {
		code := fill(hole)
		if s, ok := hole.(store); ok {
			c.explainLocal(f, s.Variable)
		}
		if v := hole.(interface{ variable() *Variable }).variable(); !v.Inlined && v.Name != (let.Name{}) {
			return wasm.Label(code, v.Name)
		}
		return code
	}
}

// variable is the one that a hole of any kind is about.
func (v *Variable) variable() *Variable { return v }

func (c *Compiler) explainLocal(f *frame, v *Variable) {
	if v.Name == (let.Name{}) {
		return // the compiler's own
	}
	conflicts := slices.Collect(f.live.Holders())
	if c.Naive {
		conflicts = storedOnly(v.Free)
	}
	conflicts = slices.DeleteFunc(conflicts, func(other *Variable) bool { return other == v || other.Name == let.Name{} })
	fmt.Fprintf(c.Explain, ";; let %s (%s): local %s; conflicts: %s\n",
		v.Name, v.Name.Position(), wasm.LocalID(int(v.local)-f.params), Names(conflicts))
}

// Names lists variables for -explain.
func Names(vs []*Variable) string {
	if len(vs) == 0 {
		return "none"
	}
	names := make([]string, len(vs))
	for i, v := range vs {
		names[i] = v.Name.String()
	}
	return strings.Join(names, ", ")
}
