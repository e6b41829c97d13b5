// Package chain compiles "let a = .. in let b = .. in .." as a sequence rather
// than a nest. The paper notes that such a chain closes only at its end; here
// it takes linear time, and the main one is checked let by let.
package chain

import (
	"example.com/vareffect/step2-env/let"
	"example.com/vareffect/step8-toplevel/toplevel"
)

// A Chain is given its lets from left to right, and then the body of the last.
// It means what the nested lets would.
type Chain[R any] interface {
	Let(name let.Name, bound R)
	End(body R) R
}

// Lang is [toplevel.Lang] with chains.
type Lang[R, Decl, Defns, Top any] interface {
	toplevel.Lang[R, Decl, Defns, Top]
	Chain() Chain[R]
	// MainChain opens the main expression: nothing but defns is around it.
	MainChain(defns Defns) Chain[R]
}
