// Package redefined warns when a function hides an earlier one.
package redefined

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step8-toplevel/chain"
	"example.com/vareffect/step8-toplevel/toplevel"
)

// Compiler is step 8's, with a new DefnAdd.
type Compiler struct {
	*chain.Compiler
	Warn func(name let.Name, earlierArity int)
}

// DefnAdd warns if d's name is taken, and adds d.
func (c Compiler) DefnAdd(defns toplevel.Defns, d toplevel.Decl) toplevel.Defns {
	// BEGIN SOLUTION
	if earlier, ok := defns.Get(d.Name.Text()); ok {
		c.Warn(d.Name, earlier.Arity)
	}
	return c.Compiler.DefnAdd(defns, d)
	// END SOLUTION
}
